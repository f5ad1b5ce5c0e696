import * as v from 'valibot';

const percent = v.pipe(v.number(), v.minValue(0), v.maxValue(100));
const text = v.pipe(v.string(), v.maxLength(512));

const processQuery = v.object({
  sortBy: v.picklist(['name', 'pid', 'threads', 'cpuPercent', 'residentBytes']),
  descending: v.boolean(),
  search: text,
});

/** Everything that a popover or the dashboard may ask of the main process. */
export const panelAction = v.variant('type', [
  v.object({
    type: v.literal('show'),
    view: v.picklist([
      'cpu',
      'memory',
      'network',
      'disk',
      'battery',
      'volume',
      'brightness',
      'clock',
      'dashboard',
    ]),
    range: v.picklist(['5m', '1h', '24h']),
    /** The id of the block that was clicked. */
    block: v.optional(text),
  }),
  v.object({ type: v.literal('close') }),
  v.object({ type: v.literal('list-processes'), query: processQuery }),
  v.object({ type: v.literal('copy-address'), address: text }),
  v.object({ type: v.literal('set-volume'), percent }),
  v.object({ type: v.literal('toggle-mute') }),
  v.object({ type: v.literal('choose-output'), name: text }),
  v.object({ type: v.literal('set-microphone'), percent }),
  v.object({ type: v.literal('toggle-microphone') }),
  v.object({ type: v.literal('set-brightness'), percent }),
]);

export type PanelAction = v.InferOutput<typeof panelAction>;
export type ProcessQuery = v.InferOutput<typeof processQuery>;
