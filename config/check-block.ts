import type { Bindings } from '../blocks/buttons';
import { blockDefaultOptions } from '../blocks/common-options';
import { ConfiguredBlock, type BlockConfig } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import { checkAction } from './arguments';
import { formatFault, type Problems } from './problems';
import type { Setting } from './settings';

const DEFAULTS = withDefaults(blockDefaultOptions, {});

/** Reports what is wrong in a block's formats, conditions and bindings, each at the line of its option. */
export function checkBlock(config: BlockConfig, settings: readonly Setting[], problems: Problems): void {
  const block = new ConfiguredBlock('', config, DEFAULTS);
  const { compiled } = block;
  const lineOf = (option: string): number => settings.find(({ name }) => name === option)?.line ?? 1;

  for (const { option, error } of compiled.faults)
    problems.error(lineOf(option), `${option} ${formatFault(error)}`);
  for (const { option, error } of compiled.slips)
    problems.ignore(lineOf(option), `${option} ${formatFault(error)}`, `{${error.unknown?.typed}}`);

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
}
