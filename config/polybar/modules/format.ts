import { lookUp } from '../../../system/data/look-up';
import { quote } from '../../problems';
import type { Length } from '../units';
import { onlyIf, showsSomething, space, tagged, tags, whenAny, type Content, type Item } from './items';
import { closeColors, openColors, readLabel, readLook, type Source } from './label';

/** By the name between the angle brackets. Only those that the format has are read. `undefined` is a tag that is never built. */
export type Elements = Readonly<Record<string, (key: string) => Content | undefined>>;

type Keys = readonly [string, ...string[]];

function readLength({ section, bar }: Source, key: string, name: string): Length | undefined {
  return section.length(`${key}-${name}`) ?? bar.settings.length(`format-${name}`);
}

/** The gap between the tags of a format. */
export function spacingOf(source: Source, key: string): Item[] {
  const own = readLength(source, key, 'spacing');
  return space(own?.amount ? own : source.bar.spacing);
}

/** The format at `key`, with its prefix, padding and colours. One that shows nothing has none of them. */
export function readFormat(source: Source, key: string, fallback: string, elements: Elements): Item[] {
  return readSharedFormat(source, [key], fallback, elements);
}

/** The text is that of the first of `keys` that is set. Each setting, such as the padding, is that of the last. */
export function readSharedFormat(source: Source, keys: Keys, fallback: string, elements: Elements): Item[] {
  const key = keys.find((each) => source.section.has(each)) ?? keys[0];
  const spacing = spacingOf(source, keyWith(source, keys, 'spacing'));
  const { items, when } = readBody(source, key, source.section.text(key) ?? fallback, elements, spacing);
  return showsSomething(items) ? onlyIf(when, decorated(source, keys, items)) : [];
}

function keyWith({ section }: Source, keys: Keys, setting: string): string {
  return keys.findLast((key) => section.has(`${key}-${setting}`)) ?? keys[0];
}

function readBody(source: Source, key: string, format: string, elements: Elements, spacing: Item[]): Content {
  const { section } = source;
  const items: Item[] = [];
  const shown: Content[] = [];
  /** The tags so far that can give anything. */
  const built: Content[] = [];
  const addText = (text: string): void => {
    const own = tagged(text, section, key);
    items.push(...own);
    if (showsSomething(own)) shown.push({ items: own });
  };
  const afterATag = (gap: Item[]): Item[] => (built.length === 0 ? [] : onlyIf(whenAny(built), gap));

  let start = 0;
  for (const { 0: whole, 1: name = '', index } of format.matchAll(/<([^<>]*)>/g)) {
    const read = lookUp(elements, name);
    if (!read) section.warn(key, `${key}: ${quote(whole)} is left out, since Lintel has no such tag here`);
    const element = read?.(name);
    const text = format.slice(start, index);
    start = index + whole.length;
    // Spaces count only after a tag that gave something, and the last one goes with the tag that follows it.
    const isLast = spacing.length === 0 && text.endsWith(' ') && (!element || element.when !== undefined);
    const kept = isLast ? text.slice(0, -1) : text;
    const words = kept.replace(/^ +/, '');
    items.push(...afterATag(kept === words ? [] : [kept.slice(0, kept.length - words.length)]));
    addText(words);
    if (!element) continue;
    const gap = isLast && words !== '' ? [' '] : afterATag(isLast ? [' '] : spacing);
    items.push(...onlyIf(gap.length > 0 ? element.when : undefined, gap), ...element.items);
    if (showsSomething([...gap, ...element.items])) shown.push(element);
    built.push(element);
  }
  addText(format.slice(start));
  return { items, when: whenAny(shown) };
}

function decorated(source: Source, keys: Keys, body: Item[]): Item[] {
  const { section, bar } = source;
  const keyOf = (setting: string): string => keyWith(source, keys, setting);
  const look = readLook(bar.settings, bar, 'format');
  for (const key of keys) Object.assign(look, readLook(section, bar, key));
  const [padding, margin] = [
    space(readLength(source, keyOf('padding'), 'padding')),
    space(readLength(source, keyOf('margin'), 'margin')),
  ];
  const offset = section.pixels(`${keyOf('offset')}-offset`) ?? bar.settings.pixels('format-offset') ?? 0;
  const affix = (name: string): Item[] => {
    const { items } = readLabel(source, `${keyOf(name)}-${name}`);
    // In polybar, it ends the format's font even if it has none of its own.
    return items.length > 0 ? [...items, tags({ font: 0 })] : [];
  };
  return [
    tags({ offset }),
    ...margin,
    openColors(look),
    tags({ font: look.font ?? 0 }),
    ...padding,
    ...affix('prefix'),
    openColors(look),
    ...body,
    ...affix('suffix'),
    ...padding,
    tags({ font: 0 }),
    closeColors(look),
    ...margin,
  ];
}
