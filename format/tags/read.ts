// Polybar's formatting tags, such as `%{F#f00}`, which began as lemonbar's.
import { hexColor } from '../hex-color';
import { MAX_GAP_PIXELS } from '../text';

export type Painted = 'color' | 'background' | 'underline' | 'overline';

export type Tag =
  /** Without a colour, it goes back to the usual one. */
  | { paint: Painted; color?: string }
  | { line: 'underline' | 'overline'; turn: 'on' | 'off' | 'over' }
  /** From 1; 0 is the usual font. */
  | { font: number }
  | { offset: number; unit?: 'pt' }
  | { button: string; command: string }
  | 'end-action'
  | 'reverse'
  | 'reset';

/** By their number in an `A` tag, from 1. */
const BUTTONS = [
  'left',
  'middle',
  'right',
  'scroll_up',
  'scroll_down',
  'double_left',
  'double_middle',
  'double_right',
];
const PAINTS: Record<string, Painted[]> = {
  F: ['color'],
  B: ['background'],
  u: ['underline'],
  o: ['overline'],
  U: ['underline', 'overline'],
};
const TURNS = { '+': 'on', '-': 'off', '!': 'over' } as const;
/** One tag within braces. An action's command ends at the first colon that has no backslash. */
const TAG = / *(?:A([1-8]?):((?:\\:|[^:])*):|([^ }]+))/y;
const CLOSING = / *\}/y;

/** The texts and tags of a line, in order. As in polybar, a tag that is not known is dropped; `rejected` hears of it. */
export function readTags(line: string, rejected?: (typed: string) => void): (string | Tag[])[] {
  const parts: (string | Tag[])[] = [];
  let at = 0;
  for (let start = line.indexOf('%{'); start >= 0; start = line.indexOf('%{', at)) {
    if (start > at) parts.push(line.slice(at, start));
    const tags: Tag[] = [];
    for (at = start + 2; !matchAt(CLOSING, line, at); at = TAG.lastIndex) {
      const [whole, button, command, word = ''] = matchAt(TAG, line, at) ?? [];
      if (whole === undefined) {
        rejected?.(line.slice(start));
        return parts;
      }
      const read = command === undefined ? tagsOf(word) : [actionOf(button, command)];
      if (!read) rejected?.(`%{${word}}`);
      tags.push(...(read ?? []));
    }
    at = CLOSING.lastIndex;
    parts.push(tags);
  }
  return at < line.length ? [...parts, line.slice(at)] : parts;
}

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

function actionOf(button: string | undefined, command: string): Tag {
  return { button: BUTTONS[Number(button || 1) - 1] ?? 'left', command: command.replaceAll('\\:', ':') };
}

function tagsOf(word: string): Tag[] | undefined {
  const [letter, rest] = [word.charAt(0), word.slice(1)];
  if (/^A[1-8]?$/.test(word)) return ['end-action'];
  if (word === 'R') return ['reverse'];
  if (word === 'PR') return ['reset'];
  if (/^T(-|\d{0,2})$/.test(word)) return [{ font: Number(rest) || 0 }];
  if (/^[-+!][uo]$/.test(word))
    return [{ line: rest === 'u' ? 'underline' : 'overline', turn: TURNS[letter as keyof typeof TURNS] }];
  if (/^O([-+]?\d+(\.\d*)?(px|pt)?)?$/.test(word)) {
    const offset = Math.max(-MAX_GAP_PIXELS, Math.min(parseFloat(rest) || 0, MAX_GAP_PIXELS));
    return [rest.endsWith('pt') ? { offset, unit: 'pt' } : { offset }];
  }
  const color = colorOf(rest);
  if (color === undefined && rest !== '-' && rest !== '') return undefined;
  return PAINTS[letter]?.map((paint) => ({ paint, color }));
}

/** Polybar writes the alpha first. In a tag, unlike in a key, an alpha alone applies to black. */
function colorOf(typed: string): string | undefined {
  const digits = typed.replace(/^#/, '');
  if (/^[\da-f]{2}$/i.test(digits)) return `#000000${digits}`;
  const long = digits.length === 4 ? digits.replace(/./g, '$&$&') : digits;
  return hexColor(`#${long.length === 8 ? long.slice(2) + long.slice(0, 2) : long}`);
}
