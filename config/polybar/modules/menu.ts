import { MAX_BRANCHES } from '../../../format/parse';
import { moduleActionOf } from '../../../format/tags/actions';
import { readTags } from '../../../format/tags/read';
import { readFormat, spacingOf } from './format';
import { clickable, firstOf, type Item } from './items';
import { readLabel, type Source } from './label';
import { bindingOf, blockOf, moduleOf, templateOf, type Module } from './module';

const MAX_ENTRIES = 100;

export function readMenu(source: Source): Module {
  const { section, name } = source;
  /** The items that run a command. The popover lists them too. */
  const entries: { label: string; command: string }[] = [];

  const bindingAt = (key: string): string => {
    const command = section.text(`${key}-exec`)?.trim() || 'menu-close';
    const [, oldAction, oldLevel] = /^menu-(open|close)(?:-(\d{1,2}))?$/.exec(command) ?? [];
    if (oldAction) return oldAction === 'open' ? `open ${oldLevel ?? 0}` : oldAction;
    if (moduleActionOf(command) || entries.length === MAX_ENTRIES) return bindingOf(command);
    const words = readTags(section.text(key) ?? '').filter((part) => typeof part === 'string');
    return `choose ${entries.push({ label: words.join('').trim() || command, command })}`;
  };

  const expandsRight = section.flag('expand-right') ?? true;
  const spacing = spacingOf(source, 'format');
  const separator = readLabel(source, 'label-separator').items;
  const between = separator.length > 0 ? [...spacing, ...separator, ...spacing] : spacing;
  const levels: [string, Item[]][] = [];
  for (let level = 0; level < MAX_BRANCHES && section.text(`menu-${level}-0`); level++) {
    const items: Item[] = expandsRight && separator.length > 0 ? [...separator, ...spacing] : [];
    for (let at = 0; at < MAX_ENTRIES && section.text(`menu-${level}-${at}`); at++) {
      const key = `menu-${level}-${at}`;
      items.push(...(at > 0 ? between : []), ...clickable(bindingAt(key), readLabel(source, key).items));
    }
    if (!expandsRight && separator.length > 0) items.push(...spacing, ...separator);
    levels.push([`level == ${level}`, items]);
  }

  const closer = clickable('close', readLabel(source, 'label-close', 'x').items);
  const opener = clickable('open', readLabel(source, 'label-open').items);
  const items = readFormat(source, 'format', expandsRight ? '<label-toggle><menu>' : '<menu><label-toggle>', {
    'label-toggle': () => ({ items: firstOf([['open', closer]], opener) }),
    menu: () => ({ items: firstOf(levels, []), when: 'open' }),
  });
  const buttons = { left: 'none', ...(entries.length === 0 && { right: 'none' }) };
  return moduleOf(
    blockOf(source, 'menu', { text: templateOf(source, items), title: name, entries, buttons }),
  );
}
