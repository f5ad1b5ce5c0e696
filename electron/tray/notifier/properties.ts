import * as v from 'valibot';
import { unescapeMarkup } from '../../../format/pango/escape';
import { MAX_LABEL_CHARS, MAX_TOOLTIP_CHARS } from '../limits';
import { startOf } from '../../../system/data/characters';

/** Any program may send anything, so a value of the wrong type counts as unset, and texts are cut short. */
export function text(maxChars = MAX_LABEL_CHARS): v.GenericSchema<unknown, string> {
  const cut = (whole: string): string =>
    whole.length > maxChars ? `${startOf(whole, maxChars - 1)}…` : whole;
  return v.fallback(v.pipe(v.string(), v.transform(cut)), '');
}

export const pathText = text(4096);
const pixmaps = v.fallback(
  v.array(v.tuple([v.number(), v.number(), v.instance(Buffer<ArrayBufferLike>)])),
  [],
);

const schema = v.object({
  Id: text(),
  Title: text(),
  Status: text(),
  IconName: pathText,
  IconPixmap: pixmaps,
  AttentionIconName: pathText,
  AttentionIconPixmap: pixmaps,
  OverlayIconName: pathText,
  OverlayIconPixmap: pixmaps,
  IconThemePath: pathText,
  ToolTip: v.fallback(v.tuple([v.unknown(), v.unknown(), text(MAX_TOOLTIP_CHARS), text(MAX_TOOLTIP_CHARS)]), [
    '',
    [],
    '',
    '',
  ]),
  ItemIsMenu: v.fallback(v.boolean(), false),
  Menu: pathText,
  XAyatanaLabel: text(),
});

export type ItemProperties = v.InferOutput<typeof schema>;
export const PROPERTY_NAMES = Object.keys(schema.entries);

export function parseProperties(values: unknown): ItemProperties {
  return v.parse(schema, { ...(values as object) });
}

export function tooltipText({ ToolTip: [, , heading, body], Title, Id }: ItemProperties): string {
  const lines = new Set([withoutMarkup(heading) || Title || Id, withoutMarkup(body)]);
  return [...lines].filter(Boolean).join('\n');
}

/** Tooltips may use some HTML. Other text in angle brackets, such as a mail address, is kept. */
function withoutMarkup(markup: string): string {
  const text = markup
    .replace(/<br\s*\/?>|<\/(p|div|li|tr|h\d)>/gi, '\n')
    .replace(
      /<\/?(a|b|i|u|p|em|strong|img|span|font|div|ul|ol|li|table|tr|td|h\d|qt|html|body|small|nobr)(\s[^<>]*)?\/?>/gi,
      '',
    )
    .replaceAll('&nbsp;', ' ');
  return unescapeMarkup(text).trim();
}
