import { blockDefaultOptions } from '../common-options';
import { ConfiguredBlock } from '../configured-block';
import { withDefaults } from '../options';

/** A block of this type, with these options and those of `[bar]`. */
export function configure(type, options = {}, bar = {}): any {
  return new ConfiguredBlock('0', { type, options }, withDefaults(blockDefaultOptions, bar));
}

/** What a press of a mouse button asks of the block's collector. */
export function effectOfClick(block, button) {
  const binding = block.bindingFor({ button });
  return block.type.actions?.[binding?.action]?.run({ options: block.options, args: {} })?.act;
}
