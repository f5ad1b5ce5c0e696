import { CLOCK_UNIT, toBaseUnit, UNITS, type QuantityKind } from '../quantity';
import { FormatError, unknownName, type Vocabulary } from '../template';
import type { ValueKind } from '../value';

export interface Word {
  text: string;
  isQuoted: boolean;
}

const WORD = /\s*(?:'((?:[^']|'')*)'|"([^"]*)"|([<>=!]=|[<>=()]|[^\s<>=!()'"]+))/y;

/** Splits at spaces and around `=`, `<`, `>` and parentheses, but not inside quotes. Within single quotes, two stand for one. */
export function splitWords(source: string): Word[] {
  const words: Word[] = [];
  const trimmed = source.trimEnd();
  for (WORD.lastIndex = 0; WORD.lastIndex < trimmed.length;) {
    const rest = trimmed.slice(WORD.lastIndex).trimStart();
    const match = WORD.exec(trimmed);
    if (!match)
      throw new FormatError(
        rest.startsWith('!') ? 'has a "!"; write not' : 'has a quote that is never closed',
      );
    words.push({
      text: match[1]?.replaceAll("''", "'") ?? match[2] ?? match[3] ?? '',
      isQuoted: match[3] === undefined,
    });
  }
  return words;
}

/** A text as one word. */
export function quoteWord(text: string): string {
  return /^[^\s<>=!()'"{}]+$/.test(text) ? text : `'${text.replaceAll("'", "''")}'`;
}

/** Takes the next word if it is one of `wanted`, and not in quotes. */
export function takeWord<Wanted extends string>(words: Word[], ...wanted: Wanted[]): Wanted | undefined {
  const found = wanted.find((text) => words[0]?.text === text && !words[0].isQuoted);
  if (found) words.shift();
  return found;
}

export function describeValue(
  name: string,
  vocabulary: Vocabulary,
): NonNullable<ReturnType<Vocabulary['describe']>> {
  const described = vocabulary.describe(name);
  if (!described) throw unknownName('value', name, vocabulary.names);
  return described;
}

/** A unit as its kind spells it. Letter case is free, but for where it tells two apart, as in `MB` and `Mb`. */
export function readUnit(typed: string, kind: ValueKind, more: readonly string[] = []): string {
  const units = [...Object.keys(UNITS[kind as QuantityKind] ?? {}), ...more];
  const plain = (unit: string): string => unit.replace(/^°|\/s$/, '');
  const exact = units.find((unit) => plain(unit) === plain(typed));
  const [loose, rival] = units.filter((unit) => plain(unit).toLowerCase() === plain(typed).toLowerCase());
  const unit = exact ?? (rival === undefined ? loose : undefined);
  if (unit !== undefined) return unit;
  const choices = units.length > 0 ? `use ${units.join(', ')}` : 'it has none';
  throw new FormatError(
    `has the unit ${JSON.stringify(typed.slice(0, 60))}, which does not fit the value; ${choices}`,
  );
}

export function readDisplayUnit(typed: string, kind: ValueKind): string {
  return readUnit(typed, kind, kind === 'seconds' ? [CLOCK_UNIT] : []);
}

/** `2GiB` or `90` in the kind's base unit; `undefined` if it is no number. */
export function readAmount(typed: string, kind: ValueKind): number | undefined {
  const [, digits, unit] = /^([-+]?\d{1,15}(?:[.,]\d+)?)\s*(.*)$/s.exec(typed) ?? [];
  if (digits === undefined) return undefined;
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(digits))
    throw new FormatError(
      `is ambiguous: write ${digits} as ${digits.replace(',', '.')} or as ${digits.replace(',', '')}`,
    );
  const amount = Number(digits.replace(',', '.'));
  if (!unit || (kind === 'text' && unit === '%')) return amount;
  return kind === 'text' ? undefined : toBaseUnit(amount, kind as QuantityKind, readUnit(unit, kind));
}
