import * as v from 'valibot';
import type { IconImage } from '../../system/icons/contract';

export interface TrayItem {
  id: string;
  title: string;
  /** Plain text. */
  tooltip: string;
  /** Short text beside the icon; mostly empty. */
  label: string;
  icon: IconImage | null;
  overlay: IconImage | null;
  needsAttention: boolean;
}

export interface MenuEntry {
  id: number;
  kind: 'command' | 'check' | 'radio' | 'submenu' | 'separator';
  label: string;
  shortcut: string;
  enabled: boolean;
  checked: boolean | 'mixed';
  icon: IconImage | null;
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
  /** On a ground that is not even, the page draws them, from this picture of the whole row. In X pixels. */
  embeddedPicture?: { url: string; width: number; height: number };
}

const itemId = v.string();
const entryId = v.pipe(v.number(), v.integer());
const pixels = (least: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(32767));
const button = v.picklist(['left', 'middle', 'right']);
const direction = v.picklist(['up', 'down', 'left', 'right']);
/** The room kept for XEmbed icons, in X pixels from the bar's corner. */
const room = v.strictObject({
  x: pixels(-32768),
  y: pixels(-32768),
  iconPx: pixels(1),
  gapPx: pixels(0),
  /** How many icons it holds. */
  count: v.pipe(v.number(), v.integer(), v.minValue(0)),
  /** The colour there, as `#rrggbb`. */
  background: v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/)),
  /** It is that colour throughout, and opaque. */
  isEven: v.boolean(),
});

export const trayActionSchema = v.variant('type', [
  v.strictObject({ type: v.literal('click'), itemId, button }),
  v.strictObject({ type: v.literal('scroll'), itemId, direction }),
  v.strictObject({ type: v.literal('expand'), entryId }),
  v.strictObject({ type: v.literal('choose'), entryId }),
  v.strictObject({ type: v.literal('close-menu'), itemId }),
  v.strictObject({ type: v.literal('measured'), bar: v.string(), room }),
]);

export type TrayButton = v.InferOutput<typeof button>;
export type ScrollDirection = v.InferOutput<typeof direction>;
export type EmbedRoom = v.InferOutput<typeof room>;
export type TrayAction = v.InferOutput<typeof trayActionSchema>;

export interface TrayContract {
  name: 'tray';
  state: TrayState;
  action: TrayAction;
}
