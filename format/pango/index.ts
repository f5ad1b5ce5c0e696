import { definedOnly } from '../../system/data/defined-only';
import { themed } from '../color';
import { isMarked, joinText, type Marked, type Outside, type Text } from '../text';
import { lookInside, toStyle, type Look } from './attributes';
import { unescapeMarkup } from './escape';
import { toMarkup } from './markup';
import { PLACING, type Placing, type Span } from './span';

export { escapeMarkup, outsideMarkup } from './escape';
export { descriptionOfI3Font, familyNames, parseFontDescription } from './font';
export { toMarkup } from './markup';
export type { Placing, Span, SpanStyle } from './span';

export const MAX_MARKUP_LENGTH = 65_536;
export const MAX_NESTING = 32;
export const MAX_SPANS = 1024;

const TAG = /<(\/?)(\w+)((?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const COMMENT = /<!--[^]*?-->/y;
const ATTRIBUTE = /([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** What holds within an open tag. */
interface Inside extends Pick<Span, 'id' | 'drawing' | 'placing'> {
  tag: string;
  look: Look;
}

const OUTERMOST: Inside = { tag: '', look: {} };

/** A block's text as styled runs. Markup that is broken or beyond the limits shows as plain text. */
export function toSpans(text: Text, isMarkup: boolean): Span[] {
  const isRich =
    isMarkup || text.some((piece) => typeof piece !== 'string' && ('marks' in piece || piece.drawing));
  return (isRich && parseText(text, isMarkup)) || [{ text: joinText(text) }];
}

/** `undefined` if the text's markup is broken. */
export function parseText(text: Text, isMarkup: boolean): Span[] | undefined {
  // Known by their place, so that no tag of a script can pass for one.
  const pieceByOffset = new Map<number, Marked | Outside>();
  const markup = toMarkup(text, {
    isMarkup,
    palette: (color) => (color.startsWith('#') ? color : undefined),
    onTag: (at, piece) => pieceByOffset.set(at, piece),
  });
  return parseMarkup(markup, pieceByOffset);
}

/** Adds what Pango has no attribute for: the theme's colours, clicks and drawings. */
function withPiece(inside: Inside, piece: Marked | Outside | undefined): Inside {
  if (!piece) return inside;
  if (!isMarked(piece)) return { ...inside, drawing: piece.drawing };
  const { color, background, underline, overline, id = inside.id } = piece.marks;
  const own = PLACING.flatMap((name) => {
    const mark = piece.marks[name];
    return mark === undefined ? [] : [[name, themed(mark) ?? mark]];
  });
  const placing =
    own.length > 0 ? { ...inside.placing, ...(Object.fromEntries(own) as Placing) } : inside.placing;
  const colors = {
    color: themed(color),
    backgroundColor: themed(background),
    textDecorationColor: themed(underline) ?? themed(overline),
  };
  return { ...inside, id, placing, look: { ...inside.look, ...definedOnly(colors) } };
}

function parseAttributes(source: string): Record<string, string> {
  return Object.fromEntries(
    Array.from(source.matchAll(ATTRIBUTE), ([, name = '', double, single]) => [
      name.replaceAll('-', '_'),
      unescapeMarkup(double ?? single ?? ''),
    ]),
  );
}

function toSpan(source: string, { look, id, drawing, placing }: Inside): Span {
  const text = unescapeMarkup(source);
  const style = toStyle(look);
  return {
    text,
    ...(Object.keys(style).length > 0 && { style }),
    ...(id && { id }),
    ...(drawing && { drawing }),
    ...(placing && { placing }),
  };
}

function parseMarkup(source: string, pieceByOffset: Map<number, Marked | Outside>): Span[] | undefined {
  if (source.length > MAX_MARKUP_LENGTH) return undefined;
  const spans: Span[] = [];
  const open: Inside[] = [];
  for (let at = 0; at < source.length;) {
    const inside = open.at(-1) ?? OUTERMOST;
    const tagAt = source.indexOf('<', at);
    if (tagAt !== at) spans.push(toSpan(source.slice(at, tagAt < 0 ? undefined : tagAt), inside));
    if (spans.length > MAX_SPANS) return undefined;
    if (tagAt < 0) break;

    TAG.lastIndex = COMMENT.lastIndex = tagAt;
    if (COMMENT.test(source)) {
      at = COMMENT.lastIndex;
      continue;
    }
    const [, closes, tag = '', attributes = '', isEmpty] = TAG.exec(source) ?? [];
    at = TAG.lastIndex;
    if (closes) {
      if (open.pop()?.tag !== tag) return undefined;
      continue;
    }
    const look = lookInside(inside.look, tag, parseAttributes(attributes));
    if (!look || open.length === MAX_NESTING) return undefined;
    if (!isEmpty)
      open.push(withPiece({ tag, look, id: inside.id, placing: inside.placing }, pieceByOffset.get(tagAt)));
  }
  return open.length === 0 ? spans : undefined;
}
