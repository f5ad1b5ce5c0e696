import type { BlockConfig } from '../blocks/configured-block';
import type { Options } from '../blocks/options';
import type { alertOptions, barOptions } from './bar-options';

/** What every dialect is read into. It holds only what the user wrote; `withDefaults` fills in the rest. */
export interface Config {
  bar: Partial<Options<typeof barOptions>>;
  alerts: Partial<Options<typeof alertOptions>>;
  blocks: BlockConfig[];
}
