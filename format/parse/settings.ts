import { lookUp } from '../../system/data/look-up';
import { charactersOf } from '../../system/data/characters';
import { COLOR_FORMS, readColor } from '../color';
import { FormatError, unknownName, type Fit, type Shape, type Vocabulary } from '../template';
import type { Marks } from '../text';
import { RANGES, type ValueKind } from '../value';
import { describeValue, readAmount, readDisplayUnit, takeWord, type Word } from './words';

export const MAX_SPARKLINE_READINGS = 60;
export const MAX_GAUGE_CELLS = 100;
export const MAX_CHARACTERS = 1000;
export const MAX_MARK_NUMBER = 100;

/** `typed` is `undefined` for a setting that stands alone, such as `bold`. */
type Read<Result> = (typed: string | undefined, name: string, kind: ValueKind) => Result;
type Readers<Fields> = { [Name in keyof Fields]?: Read<Fields[Name]> };

function text(typed: string | undefined, name: string): string {
  if (!typed) throw new FormatError(`has ${name} without a value; write ${name}=…`);
  return typed;
}

function textOrEmpty(typed: string | undefined, name: string): string {
  return typed ?? text(typed, name);
}

function flag(typed: string | undefined, name: string): true {
  if (typed !== undefined) throw new FormatError(`gives ${name} a value; write it alone`);
  return true;
}

function whole(min: number, max: number, alone?: number): Read<number> {
  return (typed, name) => {
    const number = typed === undefined ? alone : /^-?\d+$/.test(typed) ? Number(typed) : undefined;
    if (number !== undefined && number >= min && number <= max) return number;
    throw new FormatError(`needs a whole number from ${min} to ${max} after ${name}=`);
  };
}

function color(typed: string | undefined, name: string): string {
  const found = readColor(text(typed, name));
  if (found) return found;
  throw new FormatError(`needs a colour after ${name}=; write ${COLOR_FORMS}`);
}

function line(typed: string | undefined, name: string): true | string {
  return typed === undefined || color(typed, name);
}

function amount(typed: string | undefined, name: string, kind: ValueKind): number {
  const read = readAmount(text(typed, name), kind);
  if (read === undefined) throw new FormatError(`needs a number after ${name}=`);
  return read;
}

const FIT: Readers<Fit> = {
  width: whole(0, MAX_CHARACTERS),
  zeros: flag,
  align(typed) {
    if (typed === 'left' || typed === 'center' || typed === 'right') return typed;
    throw new FormatError('needs left, center or right after align=');
  },
  cut: whole(1, MAX_CHARACTERS),
  keep: whole(1, MAX_CHARACTERS),
  ellipsis: textOrEmpty,
};

const SHAPE: Readers<Shape> = {
  unit: (typed, name, kind) => readDisplayUnit(text(typed, name), kind),
  digits: whole(0, 6),
  bare: flag,
  ...FIT,
  pattern(typed, name, kind) {
    if (kind !== 'seconds') throw new FormatError('has pattern= on a value that is no duration');
    return text(typed, name);
  },
  ramp(typed, name) {
    const steps = text(typed?.trim(), name);
    return steps.includes(' ') ? steps.split(/ +/) : charactersOf(steps);
  },
  gauge: whole(1, MAX_GAUGE_CELLS, 5),
  fill: textOrEmpty,
  empty: textOrEmpty,
  colors: (typed, name) =>
    text(typed?.trim(), name)
      .split(/ +/)
      .map((each) => color(each, name)),
  sparkline: whole(2, MAX_SPARKLINE_READINGS, 16),
  min: amount,
  max: amount,
};

const MARKS: Readers<Marks> = {
  color,
  background: color,
  font: text,
  bold: flag,
  italic: flag,
  underline: line,
  overline: line,
  fontNumber: whole(1, MAX_MARK_NUMBER),
  rise: whole(-MAX_MARK_NUMBER, MAX_MARK_NUMBER),
  topLine: line,
  bottomLine: line,
  lineColor: color,
  topLineSize: whole(0, MAX_MARK_NUMBER),
  bottomLineSize: whole(0, MAX_MARK_NUMBER),
};

/** `top_line` for the mark `topLine`. */
export function settingOfMark(mark: string): string {
  return mark.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

const MARK_BY_SETTING = Object.fromEntries(Object.keys(MARKS).map((mark) => [settingOfMark(mark), mark]));

/** The mouse button of each setting that binds one. */
export const BUTTONS = {
  click: 'left',
  middle_click: 'middle',
  right_click: 'right',
  scroll_up: 'scroll_up',
  scroll_down: 'scroll_down',
  double_click: 'double_left',
  double_middle_click: 'double_middle',
  double_right_click: 'double_right',
};

export interface Settings {
  shape: Shape;
  marks: Marks;
  buttons: Record<string, string>;
}

/** Reads the `name=value` words of a `{span}`, or of the value that is named. */
export function readSettings(words: Word[], value: string | undefined, vocabulary: Vocabulary): Settings {
  const described = value === undefined ? undefined : describeValue(value, vocabulary);
  const kind = described?.kind ?? 'text';
  const shapeReaders = described ? SHAPE : FIT;
  const shape: Record<string, unknown> = {};
  const marks: Record<string, unknown> = {};
  const buttons: Settings['buttons'] = {};
  for (let word = words.shift(); word; word = words.shift()) {
    const name = word.text.toLowerCase().replace('colour', 'color');
    const typed = takeWord(words, '=') && (words.shift()?.text ?? '');
    const readShape = lookUp<Read<unknown> | undefined>(shapeReaders, name);
    const mark = lookUp(MARK_BY_SETTING, name) ?? '';
    const readMark = lookUp<Read<unknown> | undefined>(MARKS, mark);
    const button = lookUp(BUTTONS, name);
    if (readShape) shape[name] = readShape(typed, name, kind);
    else if (readMark) marks[mark] = readMark(typed, name, kind);
    else if (button) buttons[button] = text(typed, name);
    else
      throw unknownName(
        'setting',
        word.text,
        Object.keys({ ...shapeReaders, ...MARK_BY_SETTING, ...BUTTONS }),
      );
  }
  if (described) checkShape(shape, `${value}`, described.hasMax || kind in RANGES, RANGES[kind]);
  return { shape, marks, buttons };
}

function checkShape(shape: Shape, value: string, hasMax: boolean, range?: readonly [number, number]): void {
  const pictures = (['ramp', 'gauge', 'sparkline'] as const).filter((name) => shape[name] !== undefined);
  const [picture] = pictures;
  if (pictures.length > 1) throw new FormatError(`shows ${value} as both a ${pictures.join(' and a ')}`);
  if (picture !== 'gauge' && (shape.fill ?? shape.empty) !== undefined)
    throw new FormatError('has fill= or empty= without gauge');
  if (picture !== 'gauge' && shape.colors) throw new FormatError('has colors= without gauge');
  if (!picture && (shape.min ?? shape.max) !== undefined)
    throw new FormatError('has min= or max= without ramp, gauge or sparkline');
  if (picture && picture !== 'sparkline' && !hasMax && shape.max === undefined)
    throw new FormatError(`needs max= for the ${picture}, since ${value} has no upper limit`);
  if ((shape.min ?? range?.[0] ?? 0) >= (shape.max ?? range?.[1] ?? Infinity))
    throw new FormatError('has a min= that is not below its max=');
}
