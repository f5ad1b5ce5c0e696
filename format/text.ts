import { definedOnly } from '../system/data/defined-only';

/**
 * A block's text keeps apart what the user wrote (plain strings, which may hold markup) and what came from
 * outside, so that each output format can escape the latter in its own way.
 */
export type Text = readonly Piece[];

export type Piece = string | Outside | Marked;

export interface Outside {
  outside: string;
  /** The dock draws this in place of the characters. */
  drawing?: Drawing;
}

export type Drawing =
  | { kind: 'gauge'; cells: number; percent: number }
  /** One digit for the height of each bar, oldest first. */
  | { kind: 'sparkline'; heights: string }
  /** Empty room. With fewer than no pixels, what follows moves back. */
  | { kind: 'gap'; pixels: number };

/** What a template's `{span}` has made of a part of the text. */
export interface Marked {
  marks: Marks;
  text: Text;
  /** What each mouse button does, for a span that a script has made. */
  buttons?: Readonly<Record<string, string>>;
}

/** A space as wide as a digit. */
export const FIGURE_SPACE = '\u2007';

export const THEME_COLORS = ['good', 'degraded', 'bad', 'accent', 'muted', 'text', 'bar'] as const;

export const MAX_GAP_PIXELS = 10_000;

/** A colour is `#RRGGBB`, `#RRGGBBAA` or one of `THEME_COLORS`. */
export interface Marks extends EdgeLines {
  color?: string;
  background?: string;
  /** A Pango font description. */
  font?: string;
  /** Which of the bar's `fonts` comes first, from 1. */
  fontNumber?: number;
  /** Pixels by which the text is lifted. */
  rise?: number;
  bold?: true;
  italic?: true;
  /** `true` for the text's own colour. */
  underline?: true | string;
  overline?: true | string;
  /** Set if the span takes clicks. It names the span within its block, and stays the same at every update. */
  id?: string;
}

/** Lines along the bar's edges. One that is `true` has `lineColor`, or else the text's. */
export interface EdgeLines {
  topLine?: true | string;
  bottomLine?: true | string;
  lineColor?: string;
  topLineSize?: number;
  bottomLineSize?: number;
}

/** Where pixels cannot be drawn, a gap is a space, or a character of no width. */
export function gapOf(pixels: number): Outside {
  return { outside: pixels > 0 ? ' ' : '\u200b', drawing: { kind: 'gap', pixels } };
}

/** For an output that has lines only at the text. */
export function withTextLines(marks: Marks): Marks {
  const { underline = marks.bottomLine, overline = marks.topLine } = marks;
  return definedOnly({ ...marks, underline, overline });
}

export function isMarked(piece: Piece): piece is Marked {
  return typeof piece !== 'string' && 'marks' in piece;
}

/** Joins the pieces without their marks, passing those from outside through `escape`. */
export function joinText(text: Text, escape?: (outside: string) => string): string {
  let joined = '';
  for (const piece of text) {
    if (typeof piece === 'string') joined += piece;
    else if ('marks' in piece) joined += joinText(piece.text, escape);
    else joined += escape ? escape(piece.outside) : piece.outside;
  }
  return joined;
}

/** Replaces each piece that holds characters, at any depth. */
export function mapText(text: Text, change: (piece: string | Outside) => Piece | Text): Text {
  return text.flatMap((piece) =>
    isMarked(piece) ? { ...piece, text: mapText(piece.text, change) } : change(piece),
  );
}

/** Drops the spaces at both ends. */
export function trimText(text: Text): Text {
  return trimEdge(trimEdge(text, 'trimStart'), 'trimEnd');
}

function trimEdge(text: Text, trim: 'trimStart' | 'trimEnd'): Text {
  const isFilled = (piece: Piece): boolean => /\S/.test(joinText([piece]));
  const at = trim === 'trimStart' ? text.findIndex(isFilled) : text.findLastIndex(isFilled);
  const edge = text[at];
  if (edge === undefined) return [];
  let cut: Piece;
  if (typeof edge === 'string') cut = edge[trim]();
  else if (isMarked(edge)) cut = { ...edge, text: trimEdge(edge.text, trim) };
  else cut = { ...edge, outside: edge.outside[trim]() };
  return trim === 'trimStart' ? [cut, ...text.slice(at + 1)] : [...text.slice(0, at), cut];
}
