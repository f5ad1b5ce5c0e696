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
  | { kind: 'sparkline'; heights: string };

/** What a template's `{span}` has made of a part of the text. */
export interface Marked {
  marks: Marks;
  text: Text;
}

/** A space as wide as a digit. */
export const FIGURE_SPACE = '\u2007';

export const THEME_COLORS = ['good', 'degraded', 'bad', 'accent', 'muted'] as const;

/** A colour is `#RRGGBB`, `#RRGGBBAA` or one of `THEME_COLORS`. */
export interface Marks {
  color?: string;
  background?: string;
  /** A Pango font description. */
  font?: string;
  bold?: true;
  italic?: true;
  /** `true` for the text's own colour. */
  underline?: true | string;
  overline?: true | string;
  /** Set if the span takes clicks. It names the span within its block, and stays the same at every update. */
  id?: string;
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
