/** What the main process and the renderer tell each other about the tray. */

export interface TrayIcon {
  /** A `data:` URL of a PNG or SVG image. */
  url: string;
  /** Only its shape counts: it is drawn in the colour of the text around it. */
  symbolic: boolean;
}

export interface TrayItem {
  id: string;
  title: string;
  /** Plain text. */
  tooltip: string;
  /** Short text beside the icon; mostly empty. */
  label: string;
  icon: TrayIcon | null;
  overlay: TrayIcon | null;
  needsAttention: boolean;
}

export interface MenuEntry {
  id: number;
  kind: 'command' | 'check' | 'radio' | 'submenu' | 'separator';
  label: string;
  shortcut: string;
  enabled: boolean;
  checked: boolean | 'mixed';
  icon: TrayIcon | null;
  children: MenuEntry[];
}

export interface TrayMenu {
  itemId: string;
  /** Null until the program has answered. */
  entries: MenuEntry[] | null;
}

export interface TrayState {
  items: TrayItem[];
  menu: TrayMenu | null;
  /** How many XEmbed icons need room. They are windows of other programs, laid over that room. */
  embeddedCount: number;
}

/** The room kept for XEmbed icons, in real pixels from the bar's corner. */
export interface EmbedRoom {
  x: number;
  y: number;
  iconPx: number;
  gapPx: number;
}

export type TrayButton = 'left' | 'middle' | 'right';
export type ScrollDirection = 'up' | 'down' | 'left' | 'right';

export type TrayAction =
  | { type: 'click'; itemId: string; button: TrayButton }
  | { type: 'scroll'; itemId: string; direction: ScrollDirection }
  | { type: 'expand'; entryId: number }
  | { type: 'choose'; entryId: number }
  | { type: 'closeMenu' }
  | { type: 'room'; room: EmbedRoom };
