import { parseBarFormat, type BarFormatOption } from '../../config/workspace-formats';
import { lookUp } from '../../system/data/look-up';
import { fill } from '../../format/fill';
import { toSpans } from '../../format/pango';
import { namesInTemplate, nodesOf, type SpanNode, type Template } from '../../format/template';
import type { Text } from '../../format/text';
import type { Value } from '../../format/value';
import type { LabelSpan } from './workspace-contract';

const MAX_REMEMBERED_FORMATS = 1000;
const ICON_ID = 'icon ';
const PROGRAMS_ID = 'programs';
/** Unicode's stand-in for a picture, so that it counts as one character. */
const PICTURE = '\ufffc';

export type Values = Readonly<Record<string, Value>>;

/** Where a format has this, the page draws the icons of programs. */
export const PROGRAM_ICONS: Text = [{ marks: { id: PROGRAMS_ID }, text: [PICTURE] }];

export function lucideIcon(name: string): Text {
  return [{ marks: { id: ICON_ID + name }, text: [PICTURE] }];
}

const templates = new Map<string, Template>();

/** The config's reader has already refused a format with a mistake. */
function templateOf(option: BarFormatOption, format: string): Template {
  const key = `${option} ${format}`;
  const template = templates.get(key) ?? parseBarFormat(option, format);
  if (templates.size >= MAX_REMEMBERED_FORMATS) templates.clear();
  templates.set(key, template);
  return template;
}

export function usesValue(option: BarFormatOption, format: string | undefined, name: string): boolean {
  return format !== undefined && namesInTemplate(templateOf(option, format)).includes(name);
}

export function fillFormat(option: BarFormatOption, format: string, values: Values = {}): Text {
  const value = (name: string): Value | undefined => lookUp(values, name);
  return fill(templateOf(option, format), { value, recent: () => [], isMarkup: false });
}

/** The buttons of the span with this id, and of those around it. */
export function spanButtons(option: BarFormatOption, format: string, id: string): Record<string, string> {
  const spansIn = (template: Template): SpanNode[] => nodesOf(template).filter((node) => 'marks' in node);
  const around = spansIn(templateOf(option, format)).filter((span) =>
    spansIn([span]).some(({ marks }) => marks.id === id),
  );
  return Object.fromEntries(around.flatMap(({ buttons = {} }) => Object.entries(buttons)));
}

/** Only the title's spans take clicks, so only they keep an id. */
export function labelSpans(text: Text): LabelSpan[] {
  return toSpans(text, false)
    .filter(({ text: shown, ...rest }) => shown !== '' || Object.keys(rest).length > 0)
    .map(({ id, ...span }): LabelSpan => {
      if (id === PROGRAMS_ID) return { ...span, programs: true };
      if (id?.startsWith('title_format')) return { ...span, id };
      return id?.startsWith(ICON_ID) ? { ...span, icon: id.slice(ICON_ID.length) } : span;
    });
}

/** What a name in Pango markup reads as. */
export function withoutMarkup(name: string): string {
  return toSpans([name], true)
    .map(({ text }) => text)
    .join('');
}
