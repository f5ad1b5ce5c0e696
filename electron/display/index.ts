import type { DisplayKind } from '../../system/display-kind';
import type { OpenDisplay } from './display';

interface DisplayEntry {
  /** The page is drawn offscreen, and its documents are frames in it. Otherwise they are windows. */
  isOffscreen: boolean;
  load(): Promise<{ openDisplay: OpenDisplay }>;
}

export const DISPLAYS: Record<DisplayKind, DisplayEntry> = {
  x11: { isOffscreen: false, load: () => import('./x11') },
  wayland: { isOffscreen: true, load: () => import('./wayland') },
};
