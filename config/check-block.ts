import type { Bindings } from '../blocks/buttons';
import { blockDefaultOptions } from '../blocks/common-options';
import { ConfiguredBlock, type BlockConfig } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import { vocabularyOf } from '../blocks/values';
import { checkAction } from './arguments';
import { placeholderFaults } from './placeholders';
import { formatFault, quote, type Problems } from './problems';
import type { Setting } from './settings';
import { checkTimeZone } from './time-zone';

const DEFAULTS = withDefaults(blockDefaultOptions, {});

/** Reports what is wrong in a block's formats, conditions and bindings, each at the line of its option. */
export function checkBlock(config: BlockConfig, settings: readonly Setting[], problems: Problems): void {
  const block = new ConfiguredBlock('', config, DEFAULTS);
  const { compiled } = block;
  const lineOf = (option: string): number => settings.find(({ name }) => name === option)?.line ?? 1;

  for (const { option, error } of compiled.faults)
    problems.error(lineOf(option), `${option} ${formatFault(error)}`);
  for (const { option, error } of compiled.slips)
    problems.ignore(lineOf(option), `${option} ${formatFault(error)}`);
  const vocabulary = vocabularyOf(block.type.values);
  for (const [option, template] of Object.entries(compiled.templates)) {
    if (!(option in config.options)) continue;
    for (const fault of placeholderFaults(template, vocabulary))
      problems.ignore(lineOf(option), `${option} ${fault}`);
  }
  const { timezone } = config.options;
  if (!config.user && typeof timezone === 'string') checkTimeZone(timezone, lineOf('timezone'), problems);

  const checkBindings = (option: string, bindings: Bindings): void => {
    for (const binding of Object.values(bindings)) {
      if (binding === 'none' || 'shell' in binding || binding.block) continue;
      try {
        checkAction(block, binding.action, binding.words);
      } catch (error) {
        // The likelier fix goes before the long list of actions.
        const command = quote(['run', binding.action, ...binding.words].join(' '));
        const message = (error as Error).message.replace(
          '; it has',
          () => `; for a command, write ${command}. Its actions are`,
        );
        problems.error(lineOf(option), `${option}: ${message}`);
      }
    }
  };
  checkBindings('buttons', compiled.buttons);
  for (const [id, bindings] of Object.entries(compiled.spanButtons))
    checkBindings(id.replace(/:.*/, ''), bindings);
}
