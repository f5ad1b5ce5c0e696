/** The parts of i3's and sway's IPC that Lintel uses, with i3's own field names. */

/** The property of X's root window that holds the path of i3's socket. */
export const SOCKET_PROPERTY = 'I3_SOCKET_PATH';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Workspace {
  id: number;
  /** -1 when the name does not start with a number. */
  num: number;
  name: string;
  visible: boolean;
  focused: boolean;
  urgent: boolean;
  output: string;
}

export interface Output {
  name: string;
  active: boolean;
  primary: boolean;
  rect: Rect;
}

export interface Container {
  id: number;
  type: 'root' | 'output' | 'dockarea' | 'workspace' | 'con' | 'floating_con';
  name: string | null;
  /** Only a floating window follows the focus for it. */
  sticky: boolean;
  /** Missing on the root and on outputs. */
  output?: string;
  focused: boolean;
  layout: 'splith' | 'splitv' | 'stacked' | 'tabbed' | 'dockarea' | 'output';
  /** Its children's ids, the last focused first. */
  focus: number[];
  /** 1 on its output, as every workspace is; 2 over all outputs. */
  fullscreen_mode: 0 | 1 | 2;
  rect: Rect;
  /** The X window, if the container holds one. */
  window: number | null;
  window_properties?: { class?: string; instance?: string };
  /** Only sway has it, for each of its windows. It is `null` for those of X. */
  app_id?: string | null;
  /** These two likewise. */
  pid?: number;
  visible?: boolean;
  nodes: Container[];
  floating_nodes: Container[];
}

export interface BarConfig {
  /** `null` when there is no such bar. */
  id: string | null;
  /** Only sway has `overlay`. */
  mode?: 'dock' | 'hide' | 'invisible' | 'overlay';
  hidden_state?: 'hide' | 'show';
  /** A mask of X modifiers; 0 for none. */
  modifier?: number;
  position?: 'top' | 'bottom';
  outputs?: string[];
  tray_outputs?: string[];
  tray_padding?: number;
  status_command?: string;
  /** From i3 4.23. */
  workspace_command?: string;
  /** The bar's own font, else i3's global one. */
  font?: string;
  /** Left, top, right and bottom, in that order. */
  padding?: Rect;
  separator_symbol?: string;
  workspace_buttons?: boolean;
  workspace_min_width?: number;
  strip_workspace_numbers?: boolean;
  strip_workspace_name?: boolean;
  binding_mode_indicator?: boolean;
  verbose?: boolean;
  bindings?: { input_code: number; command: string; release?: boolean }[];
  colors?: Record<string, string>;
  // The rest is sway's.
  gaps?: Record<'top' | 'right' | 'bottom' | 'left', number>;
  /** 0 if it is left to the font. */
  bar_height?: number;
  wrap_scroll?: boolean;
}

/** One of sway's input devices. */
export interface Input {
  identifier: string;
  /** Only keyboards have these. */
  xkb_layout_names?: (string | null)[];
  xkb_active_layout_index?: number;
}

export const REQUEST_TYPES = {
  command: 0,
  workspaces: 1,
  subscribe: 2,
  outputs: 3,
  tree: 4,
  barConfig: 6,
  bindingState: 12,
  inputs: 100,
} as const;

export interface Replies {
  command: { success: boolean; error?: string }[];
  workspaces: Workspace[];
  subscribe: { success: boolean };
  outputs: Output[];
  tree: Container;
  barConfig: BarConfig;
  bindingState: { name: string };
  inputs: Input[];
}

/** By their type numbers. */
export const EVENT_NAMES: Partial<Record<number, keyof EventPayloads>> = {
  0: 'workspace',
  1: 'output',
  2: 'mode',
  3: 'window',
  4: 'barconfig_update',
  6: 'shutdown',
  20: 'bar_state_update',
  21: 'input',
};

interface EventPayloads {
  workspace: { change: string; current: Container | null };
  output: { change: string };
  mode: { change: string; pango_markup: boolean };
  window: { change: string; container: Container };
  barconfig_update: BarConfig;
  shutdown: { change: 'restart' | 'exit' };
  bar_state_update: { id: string; visible_by_modifier: boolean };
  input: { change: string; input: Input };
}

export type I3Event = {
  [Name in keyof EventPayloads]: { name: Name; payload: EventPayloads[Name] };
}[keyof EventPayloads];
