import * as v from 'valibot';
import type { DashboardColumn } from '../../blocks/panel';

const text = v.pipe(v.string(), v.maxLength(512));
const count = v.pipe(v.number(), v.integer(), v.minValue(1));
/** Checked further against what the action or the panel declares. */
const fields = v.record(text, v.union([text, v.number(), v.boolean(), v.undefined()]));

/** Everything that a popover or the dashboard may ask of the main process. */
export const panelRequest = v.variant('type', [
  /** The popover of the block with this id, or without one the dashboard. */
  v.object({
    type: v.literal('show'),
    block: v.optional(text),
    range: v.picklist(['5m', '1h', '24h', '7d']),
    /** What the user has zoomed to. */
    span: v.optional(
      v.pipe(
        v.object({ from: count, to: count }),
        v.check(({ from, to }) => from < to),
      ),
    ),
  }),
  v.object({ type: v.literal('close') }),
  v.object({ type: v.literal('act'), block: text, name: text, payload: fields, serial: v.number() }),
  v.object({ type: v.literal('ask'), panel: text, query: fields }),
  v.object({ type: v.literal('copy'), text }),
  v.object({
    type: v.literal('signal'),
    signal: v.picklist(['SIGTERM', 'SIGKILL']),
    processes: v.array(v.object({ pid: count, startSeconds: v.number() })),
    serial: v.number(),
  }),
  /** The page draws this program's icon, so many X pixels wide. */
  v.object({ type: v.literal('icon'), program: text, sizePx: v.pipe(count, v.maxValue(512)) }),
]);

export type Fields = v.InferOutput<typeof fields>;
export type PanelRequest = v.InferOutput<typeof panelRequest>;

export interface ShownPanel {
  name: string;
  /** The id of the block whose actions it runs. */
  block?: string;
  column?: DashboardColumn;
  /** Why it has no data. */
  error?: string;
}

/** How the `act` or `signal` with this serial number ended. */
export interface Outcome {
  serial: number;
  failure?: string;
}

export interface PanelState {
  /** From the top down. `block` is that of the `show` which this answers. */
  shown?: { block?: string; panels: ShownPanel[] };
  /** The latest few, since a page that falls behind skips states. */
  outcomes?: Outcome[];
  /** The panels that may be shown, for the page to load while the first readings come. */
  expected?: string[];
  /** The icons that the page has asked for, by program. */
  [program: `icon:${string}`]: unknown;
  /** Each field of each panel's data, as `cpu.load`, so that only those that changed are sent. */
  [field: `${string}.${string}`]: unknown;
}

/** Two channels, so that the bar's renderer is not woken for what only the dashboard shows. */
export interface PanelContract {
  name: 'popover' | 'dashboard';
  state: PanelState;
  action: PanelRequest;
}
