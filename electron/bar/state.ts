import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Config } from '../../config/config';
import type { Screen } from '../display/display';
import type { WmState } from '../window-manager/window-manager';
import type { Reasons } from './visibility';
import type { ListedWorkspace } from './workspaces';

/** Everything that the bars are derived from, but the blocks. Each field has one writer. */
export interface DockState extends Reasons {
  config: Config;
  /** The blocks' colours were chosen by the user or their status command, for i3bar's black. */
  foreignColors: boolean;
  keepsCoveredScripts: boolean;
  /** `undefined` without a window manager that Lintel can talk to. */
  wm: WmState | undefined;
  /** What the bar's `workspace_command` has printed. The buttons show it in place of i3's workspaces. */
  listedWorkspaces: ListedWorkspace[] | undefined;
  screen: Screen;
}

export type DockStore = StoreApi<DockState>;

export function createDockStore(screen: Screen): DockStore {
  return createStore<DockState>(() => ({
    config: { bar: {}, alerts: {}, blocks: [] },
    foreignColors: false,
    keepsCoveredScripts: false,
    wm: undefined,
    listedWorkspaces: undefined,
    screen,
    forced: undefined,
    heldModifiers: 0,
    holds: 0,
    urgentBlock: false,
  }));
}
