// Users' files are not type-checked, so what they give is checked here, with messages that name the field.
import * as v from 'valibot';
import type { Definition, Option, Part } from 'lintel';
import type { Declaration, Outcome, Scalar } from '../protocol';
import { startOf } from '../../../system/data/characters';

const MAX_TEXT_LENGTH = 1000;
const MAX_VALUES = 100;
const MAX_PARTS = 50;
const MAX_ITEMS = 200;
const DEFAULT_TIMEOUT_SECONDS = 30;
/** The interval of a block that pushes. It is still read now and then, or nobody would notice it hang. */
const PUSHING_SECONDS = 60;

export type AnyDefinition = Definition<object, Record<string, Option>>;

const name = v.pipe(v.string(), v.regex(/^[a-z][a-z\d_]*$/, 'a name takes small letters, digits and _'));
const text = v.pipe(
  v.string(),
  v.transform((whole) => startOf(whole, MAX_TEXT_LENGTH)),
);
const number = v.pipe(v.number(), v.finite());
const seconds = v.pipe(number, v.minValue(0.05), v.maxValue(86_400));
const code = v.optional(v.function());
const described = { doc: v.optional(text), required: v.optional(v.boolean()) };

const option = v.variant('type', [
  v.strictObject({ ...described, type: v.picklist(['text', 'path']), default: v.optional(v.string()) }),
  v.strictObject({
    ...described,
    type: v.literal('number'),
    default: v.optional(number),
    min: v.optional(number),
    max: v.optional(number),
  }),
  v.strictObject({ ...described, type: v.literal('flag'), default: v.optional(v.boolean()) }),
  v.strictObject({
    ...described,
    type: v.literal('choice'),
    choices: v.array(v.string()),
    default: v.optional(v.string()),
  }),
  v.strictObject({ ...described, type: v.literal('list'), default: v.optional(v.array(v.string())) }),
]);

const UNITS = [
  'percent',
  'bytes',
  'bytesPerSecond',
  'bitsPerSecond',
  'seconds',
  'celsius',
  'watts',
  'hertz',
  'dBm',
] as const;

export const definitionSchema = v.strictObject({
  format: v.string(),
  title: v.optional(text),
  interval: v.optional(seconds),
  timeout: v.optional(seconds, DEFAULT_TIMEOUT_SECONDS),
  options: v.optional(v.record(name, option), {}),
  units: v.optional(v.record(v.string(), v.picklist(UNITS)), {}),
  start: code,
  read: v.function(),
  state: code,
  icon: v.optional(v.union([v.string(), v.function()])),
  tooltip: code,
  actions: v.optional(v.record(name, v.function()), {}),
  buttons: v.optional(v.record(v.string(), v.string()), {}),
  popover: code,
});

const item = { label: text, action: v.optional(name), argument: v.optional(v.union([text, number])) };
const upToMax = <Item>(items: Item[]): Item[] => items.slice(0, MAX_ITEMS);

const partSchemas = {
  figure: v.strictObject({ figure: v.union([text, number]) }),
  facts: v.strictObject({
    facts: v.pipe(v.record(text, v.nullish(v.union([text, number]))), v.maxEntries(MAX_ITEMS)),
  }),
  graph: v.strictObject({ graph: text, label: v.optional(text) }),
  meter: v.strictObject({ meter: number, label: text }),
  list: v.strictObject({
    list: v.pipe(
      v.array(v.strictObject({ ...item, note: v.optional(text), icon: v.optional(text) })),
      v.transform(upToMax),
    ),
  }),
  buttons: v.strictObject({ buttons: v.pipe(v.array(v.strictObject(item)), v.transform(upToMax)) }),
  slider: v.strictObject({ slider: number, label: text, action: name }),
  switch: v.strictObject({ switch: v.boolean(), label: text, action: name }),
};

const looks = v.object({
  state: v.optional(v.picklist(['normal', 'good', 'degraded', 'bad'])),
  icon: v.optional(text),
  tooltip: v.optional(text),
});

function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  given: unknown,
  within = '',
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, given, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const { expected, received, kind, message } = issue;
  const field = [within, v.getDotPath(issue)].filter(Boolean).join('.');
  if (expected === 'never') throw new Error(`${field} is not known`);
  if (received === 'undefined') throw new Error(`${field} is missing`);
  throw new Error(
    kind === 'schema' ? `${field} must be ${expected}, not ${received}` : `${field}: ${message}`,
  );
}

export function declarationOf(exported: unknown): Declaration {
  if (typeof exported !== 'object' || exported === null)
    throw new Error('it needs "export default defineBlock({ … })"');
  const { format, title, interval, timeout, options, units, actions, buttons, start, popover } = checked(
    definitionSchema,
    exported,
  );
  return {
    format,
    title,
    interval: interval ?? (start && PUSHING_SECONDS),
    timeout,
    options,
    units,
    actions: Object.keys(actions),
    buttons,
    hasPopover: popover !== undefined,
  };
}

/** Lists and objects are left out: they are there for the block's own `popover` and the like. */
export function scalarsOf(values: unknown): Record<string, Scalar> {
  if (typeof values !== 'object' || values === null || Array.isArray(values))
    throw new Error('read() must give an object, such as { count: 7 }, or undefined');
  const scalars = Object.entries(values).flatMap(([key, value]: [string, unknown]): [string, Scalar][] => {
    if (typeof value === 'string') return [[key, startOf(value, MAX_TEXT_LENGTH)]];
    if (typeof value === 'bigint') return [[key, Number(value)]];
    return typeof value === 'number' || typeof value === 'boolean' || value === null ? [[key, value]] : [];
  });
  if (scalars.length > MAX_VALUES) throw new Error(`read() gave more than ${MAX_VALUES} values`);
  return Object.fromEntries(scalars);
}

export function looksOf(given: Record<'state' | 'icon' | 'tooltip', unknown>): Omit<Outcome, 'values'> {
  return checked(looks, given);
}

export function partsOf(given: unknown, actions: readonly string[]): Part[] {
  if (!Array.isArray(given)) throw new Error('popover() must give a list of parts');
  if (given.length > MAX_PARTS) throw new Error(`popover() gave more than ${MAX_PARTS} parts`);
  return given.flatMap((each: unknown, index) => {
    if (!each) return [];
    const within = `popover.${index}`;
    const [, schema] = Object.entries(partSchemas).find(([kind]) => Object.hasOwn(each, kind)) ?? [];
    if (!schema) throw new Error(`${within} needs one of ${Object.keys(partSchemas).join(', ')}`);
    const part: Part = checked(schema, each, within);
    const items =
      'list' in part ? part.list : 'buttons' in part ? part.buttons : 'action' in part ? [part] : [];
    const unknown = items.find(({ action }) => action !== undefined && !actions.includes(action));
    if (unknown)
      throw new Error(`${within} names the action "${unknown.action}", which the block does not have`);
    return part;
  });
}
