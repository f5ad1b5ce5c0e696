import { joinText, type Text } from '../text';
import { lookInside, toStyle, type Look } from './attributes';
import { escapeMarkup, unescapeMarkup } from './escape';
import type { Span } from './span';

export { escapeMarkup, outsideMarkup } from './escape';
export { descriptionOfI3Font, familyNames, parseFontDescription } from './font';
export type { Span, SpanStyle } from './span';

export const MAX_MARKUP_LENGTH = 65_536;
export const MAX_NESTING = 32;
export const MAX_SPANS = 1024;

const TAG = /<(\/?)(\w+)((?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const COMMENT = /<!--[^]*?-->/y;
const ATTRIBUTE = /([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** A block's text as styled runs. Markup that is broken or beyond the limits shows as plain text. */
export function toSpans(text: Text, markup: boolean): Span[] {
  return (markup && parseMarkup(joinText(text, escapeMarkup))) || [{ text: joinText(text) }];
}

function parseAttributes(source: string): Record<string, string> {
  return Object.fromEntries(
    Array.from(source.matchAll(ATTRIBUTE), ([, name = '', double, single]) => [
      name.replaceAll('-', '_'),
      unescapeMarkup(double ?? single ?? ''),
    ]),
  );
}

function toSpan(source: string, look: Look): Span {
  const text = unescapeMarkup(source);
  const style = toStyle(look);
  return Object.keys(style).length > 0 ? { text, style } : { text };
}

function parseMarkup(source: string): Span[] | undefined {
  if (source.length > MAX_MARKUP_LENGTH) return undefined;
  const spans: Span[] = [];
  const open: { tag: string; look: Look }[] = [];
  for (let at = 0; at < source.length;) {
    const look = open.at(-1)?.look ?? {};
    const tagAt = source.indexOf('<', at);
    if (tagAt !== at) spans.push(toSpan(source.slice(at, tagAt < 0 ? undefined : tagAt), look));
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
    const inner = lookInside(look, tag, parseAttributes(attributes));
    if (!inner || open.length === MAX_NESTING) return undefined;
    if (!isEmpty) open.push({ tag, look: inner });
  }
  return open.length === 0 ? spans : undefined;
}
