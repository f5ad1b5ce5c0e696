// The seam between the dock and what arranges the windows.
import type { BarConfig, Output } from '../../system/i3/protocol';
import type { I3Session } from '../../system/i3/session';
import type { WindowClass } from '../programs/match';

export interface Workspace {
  id: number;
  name: string;
  /** Unset if it spans all outputs. */
  output?: string;
  visible: boolean;
  focused: boolean;
  urgent: boolean;
  /** Unset where only workspaces in use exist. */
  windowCount?: number;
}

export interface WmState {
  workspaces: Workspace[];
  /** The workspaces keep their order, and a click cannot make a new one. */
  areWorkspacesFixed?: boolean;
  focusedOutput?: string;
  focusedWindow?: { id: number; title: string; class?: string; instance?: string };
  /** What bspwm says of the focused workspace and window, such as `monocle` and `locked`. */
  traits?: string[];

  // What follows, only i3 and sway have.

  outputs?: Output[];
  /** Unset in the default binding mode. */
  mode?: { name: string; markup: boolean };
  bar?: BarConfig;
  /** sway says that the bar's modifier is held. */
  isModifierHeld?: boolean;
  /** It does not answer. */
  stale?: boolean;
}

export interface PlacedWindow {
  /** As in `focusedWindow`. */
  id: number;
  /** The X window, or the id again if it has none. */
  window: number;
  names: WindowClass;
  workspace: number;
  title: string;
  /** It goes along to whichever workspace is shown. */
  sticky: boolean;
}

/** The windows of all workspaces. */
export interface Windows {
  readonly all: readonly PlacedWindow[];
  /** One may have moved without an event. */
  refresh(): void;
  close(): void;
}

export interface WindowsListener {
  /** A window has come, gone or moved. */
  changed(): void;
  retitled(window: PlacedWindow): void;
  closed(cause?: Error): void;
}

export interface WindowManager {
  readonly state: WmState;
  /** Without an id, the workspace does not exist yet. */
  focusWorkspace(name: string, id: number | undefined): Promise<void>;
  followWindows(listener: WindowsListener): Promise<Windows>;
  monitorsChanged(): void;
  /** The commands and the tree of i3 or sway. */
  readonly i3?: I3Session;
}

/** It hears only of what happens once the first state is complete. */
export interface WmListener {
  changed(state: WmState): void;
  closed(cause?: Error): void;
}
