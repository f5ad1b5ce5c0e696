import type { BlockType } from '../blocks/block-type';
import type { Bindings } from '../blocks/buttons';
import { blockDefaultOptions, optionSpecsOf } from '../blocks/common-options';
import { ConfiguredBlock, type BlockConfig } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import { specNamed } from '../blocks/values';
import { checkAction } from './arguments';
import { didYouMean, type Problems } from './problems';
import type { Setting } from './settings';

const DEFAULTS = withDefaults(blockDefaultOptions, {});

/** Reports what is wrong in a block's formats, conditions and bindings, each at the line of its option. */
export function checkBlock(config: BlockConfig, settings: readonly Setting[], problems: Problems): void {
  const block = new ConfiguredBlock('', config, DEFAULTS);
  const { type, compiled } = block;
  const specs = optionSpecsOf(type);
  const lineOf = (option: string): number => settings.find(({ name }) => name === option)?.line ?? 1;

  for (const { option, error } of compiled.faults) {
    const { typed = '', candidates = [] } = error.unknown ?? {};
    const hint =
      didYouMean(typed, candidates) || (error.unknown ? `; there are ${candidates.join(', ')}` : '');
    problems.error(lineOf(option), `${option} ${error.message}${hint}`);
  }

  const checkBindings = (option: string, bindings: Bindings): void => {
    for (const binding of Object.values(bindings)) {
      if (binding === 'none' || 'shell' in binding || binding.block) continue;
      try {
        checkAction(block, binding.action, binding.words);
      } catch (error) {
        const { message } = error as Error;
        const hint = message.includes('; it has')
          ? `. For a command, write "run ${binding.action.slice(0, 60)}"`
          : '';
        problems.error(lineOf(option), `${option}: ${message}${hint}`);
      }
    }
  };
  checkBindings('buttons', compiled.buttons);
  for (const [id, bindings] of Object.entries(compiled.spanButtons))
    checkBindings(id.replace(/:.*/, ''), bindings);

  if ('syntax' in config.options) return;
  for (const { name, value, line } of settings) {
    if (specs[name]?.role?.endsWith('format') && looksLikeTemplate(String(value), type))
      problems.warn(line, `${name} shows its braces as typed; for a template, add syntax = "template"`);
  }
}

function looksLikeTemplate(format: string, { values }: BlockType): boolean {
  return [...format.matchAll(/(?<!%)\{(\w{2,})[ }]/g)].some(
    ([, word = '']) => word === 'end' || (specNamed(values, word)?.kind ?? 'given') !== 'given',
  );
}
