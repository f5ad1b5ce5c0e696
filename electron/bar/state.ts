import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Config } from '../../config/config';
import type { I3State } from '../../i3/session';
import type { Screen } from '../x11/screen';
import type { Reasons } from './visibility';

/** Everything that the bars are derived from, but the blocks. Each field has one writer. */
export interface DockState extends Reasons {
  config: Config;
  /** The blocks' colours were chosen by the user or their status command, for i3bar's black. */
  foreignColors: boolean;
  /** `undefined` under another window manager. */
  i3: I3State | undefined;
  screen: Screen;
}

export type DockStore = StoreApi<DockState>;

export function createDockStore(screen: Screen): DockStore {
  return createStore<DockState>(() => ({
    config: { bar: {}, alerts: {}, blocks: [] },
    foreignColors: false,
    i3: undefined,
    screen,
    forced: undefined,
    heldModifiers: 0,
    holds: 0,
    urgentBlock: false,
  }));
}
