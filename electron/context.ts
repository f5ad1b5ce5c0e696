import type { StoreApi } from 'zustand/vanilla';
import type { CollectorService } from '../collectors/service';
import type { Config } from '../config/config';
import type { LiveBlock } from '../feed/live-block';
import type { Rect } from '../system/i3/protocol';
import type { I3Session } from '../system/i3/session';
import type { Display, Monitor } from './display/display';
import type { HiddenPage } from './hidden-page';

export type Edge = 'top' | 'bottom';

/** A bar whose window exists and has its place. All lengths are device pixels. */
export interface PlacedBar {
  /** The name of its `Surface`, and so `window.name` in the page. */
  name: string;
  output: Monitor;
  edge: Edge;
  bounds: Rect;
  /** Device pixels to a CSS pixel. */
  scale: number;
  /** Changes when the bar gets a new surface. Under X it is the window's id. */
  surfaceId: number;
  /** The empty parts of its window: towards the other windows, and at its nearer side. */
  margins: { inner: number; side: number };
}

/** What the dock is doing, for the features built on it. A field keeps its identity until it changes. */
export interface DockStatus {
  /** Lintel's own settings, with the built-in blocks that the bar shows. */
  config: Config;
  intervalSeconds: number;
  /** Device pixels to a CSS pixel, on monitors that have no scale of their own. */
  scale: number;
  visible: boolean;
  /** Every bar lies beneath something, such as a fullscreen window, or the screen is blanked. */
  isCovered: boolean;
  isBlanked: boolean;
  bars: readonly PlacedBar[];
  trayBar: PlacedBar | undefined;
  focusedWorkspace: string | undefined;
}

/** What the tray, the popups and the panels are started with. */
export interface DockContext {
  service: CollectorService;
  status: Pick<StoreApi<DockStatus>, 'getState' | 'subscribe'>;
  display: Display;
  hiddenPage: HiddenPage;
  /** `undefined` under another window manager than i3 and sway. */
  i3(): I3Session | undefined;
  /** A built-in block of the bar, as it is now. */
  blockById(id: string): LiveBlock | undefined;
  /** Keeps a bar in hide mode on screen until the returned function is called. */
  holdVisible(): () => void;
  warn(message: unknown): void;
}
