import { isIconName } from '../blocks/icon';
import type { OptionSpec, OptionSpecs, OptionValue, WrittenOptions } from '../blocks/options';
import { lookUp } from '../system/data/look-up';
import { COLOR_FORMS, readColor } from '../format/color';
import { THEME_COLORS } from '../format/text';
import iconNames from './icon-names.json' with { type: 'json' };
import { parseLengths } from './lengths';
import { didYouMean, quote } from './problems';

/** A value in the form that its option needs, or what is wrong with it: the rest of "`name` …". */
export type Checked = { value: OptionValue } | { fault: string };

/** Hears of a field of `tables` that is unknown, and so left out. `hint` ends a message. */
type SkipField = (name: string, hint: string) => void;

const FLAG_WORDS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);
/** An emoji that is joined from several takes 11. */
const MAX_GLYPH_LENGTH = 16;
const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const COMMA_OR_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** Takes any spelling that has one meaning, such as `"0,5"`, `"Yes"` or `"TOP"`. */
export function checkValue(written: unknown, spec: OptionSpec, skip?: SkipField): Checked {
  switch (spec.kind) {
    case 'text':
    case 'path':
      return checkText(written);
    case 'color':
      return checkColor(written);
    case 'flag': {
      const value = typeof written === 'string' ? FLAG_WORDS.get(written.trim().toLowerCase()) : written;
      if (typeof value === 'boolean') return { value };
      return spec.takesIcon && typeof written === 'string'
        ? checkIcon(written)
        : mismatch('true or false', written);
    }
    case 'integer':
    case 'number':
      return checkNumber(written, spec);
    case 'numbers':
      return Array.isArray(written) ? checkNumbers(written, spec) : checkNumber(written, spec);
    case 'choice':
      return checkChoice(written, spec.choices ?? []);
    case 'width':
      // Digits in quotes are pixels too, as in i3status.
      if (typeof written === 'string' && !/^\d+$/.test(written)) return checkText(written);
      return checkNumber(written, { ...spec, kind: 'integer', min: 0 });
    case 'lengths':
      return checkLengths(written, spec);
    case 'list':
      return checkList(written);
    case 'table':
      return checkTable(written);
    case 'tables':
      return checkTables(written, spec, skip);
    case 'icon':
      return checkIcon(written);
  }
}

function checkText(written: unknown): Checked {
  if (typeof written !== 'string' && typeof written !== 'number')
    return mismatch('a text in quotes', written);
  const value = String(written);
  return value.includes('\0') ? { fault: 'must not hold a NUL character' } : { value };
}

function checkColor(written: unknown): Checked {
  const value = typeof written === 'string' ? written.trim() : '';
  const color = readColor(value);
  if (color) return { value: color };
  const hint = /^[\da-f]{6}$/i.test(value) ? `; did you mean "#${value}"?` : didYouMean(value, THEME_COLORS);
  return mismatch(hint ? 'a colour such as "#88C0D0"' : COLOR_FORMS, written, hint);
}

function checkNumber(written: unknown, { kind, min = -Infinity, max = Infinity }: OptionSpec): Checked {
  const text = typeof written === 'string' ? written.trim() : '';
  if (COMMA_OR_THOUSANDS.test(text)) {
    return {
      fault: `is ambiguous: write ${text} as ${text.replace(',', '.')} or as ${text.replace(',', '')}`,
    };
  }
  const value = DECIMAL.test(text) ? Number(text.replace(',', '.')) : written;
  if (typeof value !== 'number' || !Number.isFinite(value)) return mismatch('a number', written);
  if (kind === 'integer' && !Number.isSafeInteger(value)) return mismatch('a whole number', value);
  if (value < min) return mismatch(`at least ${min}`, value);
  if (value > max) return mismatch(`at most ${max}`, value);
  // Adding 0 turns -0 into 0.
  return { value: value + 0 };
}

function checkNumbers(written: unknown[], spec: OptionSpec): Checked {
  const items = written.map((item) => checkNumber(item, spec));
  const value = items.flatMap((item) => ('value' in item ? Number(item.value) : []));
  return items.find((item) => 'fault' in item) ?? { value };
}

/** One number is checked as any other. Several may be a list, or one text. */
function checkLengths(written: unknown, spec: OptionSpec): Checked {
  const { count = 1, max = Infinity } = spec;
  const text = Array.isArray(written) ? written.join(' ') : written;
  if (typeof text !== 'string') return checkNumber(text, spec);
  const plain = text.trim().replace(/px$/i, '');
  if (DECIMAL.test(plain)) return checkNumber(plain, spec);
  const lengths = parseLengths(text);
  if (!lengths || lengths.length > count)
    return mismatch(
      count > 1 ? 'one to four lengths, such as 8 or "8 2%"' : 'a number or a share such as "70%"',
      written,
    );
  if (lengths.some(({ percent }) => percent > 100)) return mismatch('at most 100%', written);
  if (lengths.some(({ pixels }) => Math.abs(pixels) > max)) return mismatch(`at most ${max}`, written);
  return { value: text.trim() };
}

function checkChoice(written: unknown, choices: readonly string[]): Checked {
  const word = typeof written === 'string' ? written.trim() : '';
  if (choices.includes(word)) return { value: word };
  // Letter case is free, but for where it tells two choices apart, as in `MB` and `Mb`.
  const [value, rival] = choices.filter((choice) => choice.toLowerCase() === word.toLowerCase());
  if (rival !== undefined)
    return { fault: `is ambiguous: write ${quote(word)} as "${value}" or as "${rival}"` };
  if (value !== undefined) return { value };
  return mismatch(`one of ${choices.join(', ')}`, written, didYouMean(word, choices));
}

function checkList(written: unknown): Checked {
  const items = (Array.isArray(written) ? written : [written]).map(checkText);
  const value = items.flatMap((item) => ('value' in item ? String(item.value) : []));
  return value.length === items.length ? { value } : { fault: 'must be a list of texts, such as ["a", "b"]' };
}

function checkTable(written: unknown): Checked {
  const entries = isTable(written) ? Object.entries(written) : undefined;
  if (!entries?.every(([, item]) => typeof item === 'string' && !item.includes('\0')))
    return { fault: 'must be a table of texts, such as { right = "refresh" }' };
  return { value: Object.fromEntries(entries) as Record<string, string> };
}

function checkTables(
  written: unknown,
  { fields = {}, max = Infinity }: OptionSpec,
  skip?: SkipField,
): Checked {
  const tables: unknown[] = Array.isArray(written) ? written : [written];
  if (!tables.every(isTable)) {
    const example = Object.entries(fields).flatMap(([name, { required }]) =>
      required ? `${name} = "…"` : [],
    );
    return { fault: `must be a list of tables, such as [{ ${example.join(', ')} }]` };
  }
  if (tables.length > max) return { fault: `has ${tables.length} tables, and the limit is ${max}` };
  const value: WrittenOptions[] = [];
  for (const [index, table] of tables.entries()) {
    const checked = checkFields(table, fields, skip);
    if (typeof checked === 'string') return { fault: `has a mistake in its table ${index + 1}: ${checked}` };
    value.push(checked);
  }
  return { value };
}

/** The table's values, or a sentence that says what is wrong. */
function checkFields(
  table: Record<string, unknown>,
  fields: OptionSpecs,
  skip?: SkipField,
): WrittenOptions | string {
  const values: Record<string, OptionValue> = {};
  for (const [typed, written] of Object.entries(table)) {
    const name = typed.toLowerCase();
    const spec = lookUp(fields, name);
    if (!spec) {
      const names = Object.keys(fields);
      skip?.(typed, didYouMean(name, names) || `; it takes ${names.join(', ')}`);
      continue;
    }
    if (name in values) return `${name} is set twice`;
    const checked = checkValue(written, spec);
    if ('fault' in checked) return `${name} ${checked.fault}`;
    values[name] = checked.value;
  }
  const missing = Object.keys(fields).find(
    (name) => fields[name]?.required && String(values[name] ?? '').trim() === '',
  );
  return missing === undefined ? values : `it needs a ${missing}`;
}

function checkIcon(written: unknown): Checked {
  const value = typeof written === 'string' ? written.trim() : '';
  if (isIconName(value)) {
    if (` ${iconNames} `.includes(` ${value} `)) return { value };
    return mismatch(
      'the name of a Lucide icon',
      written,
      didYouMean(value, ['true', 'false', ...iconNames.split(' ')]),
    );
  }
  const isGlyph = value !== '' && value.length <= MAX_GLYPH_LENGTH && !/[\0-\x1f]/.test(value);
  return isGlyph ? { value } : mismatch('an icon\'s name such as "coffee", or a glyph', written);
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

function mismatch(expected: string, written: unknown, hint = ''): Checked {
  return { fault: `must be ${expected}, not ${describe(written)}${hint}` };
}

function describe(written: unknown): string {
  if (typeof written === 'string') return quote(written);
  if (typeof written !== 'object') return String(written);
  if (written instanceof Date) return 'a date';
  return Array.isArray(written) ? 'a list' : 'a table';
}
