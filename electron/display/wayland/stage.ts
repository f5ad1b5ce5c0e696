import type { Shell } from '../../../system/wayland/shell';
import type { Outputs } from './outputs';
import type { Seat } from './seat';
import type { Sheet } from './sheet';

/** What every surface is made with. */
export interface Stage {
  shell: Shell;
  outputs: Outputs;
  seat: Seat;
  sheet: Sheet;
}
