import type { StoreApi } from 'zustand/vanilla';
import type { CollectorService } from '../collectors/service';
import type { Config } from '../config/config';
import type { LiveBlock } from '../feed/live-block';
import type { Output, Rect } from '../system/i3/protocol';
import type { I3Link } from './bar/i3-link';
import type { HiddenPage } from './hidden-page';
import type { XConnection } from '../system/x11/connection';

export type Edge = 'top' | 'bottom';

/** A bar whose window exists and has its place. All lengths are X pixels. */
export interface PlacedBar {
  /** The name of its `Surface`, and so `window.name` in the page. */
  name: string;
  output: Output;
  edge: Edge;
  bounds: Rect;
  windowId: number;
  /** The empty parts of its window: towards the other windows, and at its nearer side. */
  margins: { inner: number; side: number };
}

/** What the dock is doing, for the features built on it. A field keeps its identity until it changes. */
export interface DockStatus {
  /** Lintel's own settings, with the built-in blocks that the bar shows. */
  config: Config;
  intervalSeconds: number;
  /** X pixels per CSS pixel. */
  scale: number;
  visible: boolean;
  bars: readonly PlacedBar[];
  trayBar: PlacedBar | undefined;
  focusedWorkspace: string | undefined;
}

/** What the tray, the popups and the panels are started with. */
export interface DockContext {
  service: CollectorService;
  status: Pick<StoreApi<DockStatus>, 'getState' | 'subscribe'>;
  x: XConnection;
  hiddenPage: HiddenPage;
  /** Its session is unset under another window manager. */
  i3: Pick<I3Link, 'session'>;
  /** A built-in block of the bar, as it is now. */
  blockById(id: string): LiveBlock | undefined;
  /** Keeps a bar in hide mode on screen until the returned function is called. */
  holdVisible(): () => void;
  warn(message: unknown): void;
}
