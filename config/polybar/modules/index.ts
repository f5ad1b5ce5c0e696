import type { BlockConfig } from '../../../blocks/configured-block';
import type { Config } from '../../config';
import type { BarContext } from '../bar-context';
import type { Section } from '../section';

/** What a `[module/NAME]` becomes. */
export interface Module {
  blocks: BlockConfig[];
  bar: Config['bar'];
  /** What stands for it in `left`, `center` or `right`. */
  names: string[];
}

export function readModule(name: string, section: Section, _bar: BarContext): Module {
  section.ignore(/./);
  section.warn('type', `the module ${name} is left out: its type is not supported`);
  return { blocks: [], bar: {}, names: [] };
}
