import { MAX_BRANCHES } from '../../../format/parse';
import { readFormat, spacingOf } from './format';
import { firstOf, onlyIf, tagged, textValue, value, whenAny, type Content, type Item } from './items';
import { readLabel, type Source } from './label';
import { blockOf, moduleOf, templateOf, type Module } from './module';

/** With the value that tells whether each is on. X keeps no state for Scroll Lock. */
const INDICATORS = { 'Caps Lock': 'caps_lock', 'Num Lock': 'num_lock', 'Scroll Lock': undefined };
const ANY = '_';

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** An entry is `layout;icon` or `layout;variant;icon`. One that names both wins, then the layout, then the variant. */
function layoutIcon(source: Source): Content {
  const { section } = source;
  const entries = section
    .list('layout-icon')
    .slice(0, MAX_BRANCHES)
    .flatMap((entry, at) => {
      const fields = entry.split(';');
      const [layout = '', variant = ANY] = fields.slice(0, -1);
      const tests = [
        layout !== ANY && `layout == ${quoted(layout)}`,
        variant !== ANY && `variant ${variant ? 'contains' : '=='} ${quoted(variant.toLowerCase())}`,
      ].filter(Boolean);
      const key = `layout-icon-${at}`;
      if (layout !== '' && fields.length <= 3 && tests.length > 0)
        return {
          tests,
          rank: 2 * tests.length + Number(layout !== ANY),
          items: tagged(fields.at(-1) ?? '', section, key),
        };
      section.warn(key, `${key} is ignored: it must be "layout;icon" or "layout;variant;icon"`);
      return [];
    });
  const cases = entries
    .sort((a, b) => b.rank - a.rank)
    .map(({ tests, items }): [string, Item[]] => [tests.join(' and '), items]);
  return {
    items: firstOf(cases, tagged(section.text('layout-icon-default') ?? '', section, 'layout-icon-default')),
  };
}

function indicatorLabel(source: Source, name: string, state: 'on' | 'off'): Item[] {
  const { section } = source;
  const icons = section.list('indicator-icon').map((entry) => entry.split(';'));
  const pair =
    icons.find(([each]) => each?.toLowerCase() === name.toLowerCase())?.slice(1) ??
    section.text('indicator-icon-default')?.split(';');
  const icon = tagged(pair?.[Number(state === 'on')] ?? '', section, 'indicator-icon-default');
  const shared = `label-indicator-${state}`;
  const key = [`${shared}-${name.toLowerCase().replace(' ', '')}`, shared].find((each) => section.has(each));
  const tokens = { name: { items: [name] }, icon: { items: icon } };
  if (key === undefined && state === 'off') return [];
  return readLabel(source, key ?? 'label-indicator', '%name%', tokens).items;
}

function indicators(source: Source): Content | undefined {
  const left = source.section.list('blacklist').map((name) => name.toLowerCase());
  const spacing = spacingOf(source, 'format');
  const shown: Content[] = [];
  for (const [name, flag] of Object.entries(INDICATORS)) {
    if (left.includes(name.toLowerCase())) continue;
    const spaced = (items: Item[]): Item[] =>
      items.length > 0 && shown.length > 0 ? [...onlyIf(whenAny(shown), spacing), ...items] : items;
    const on = flag ? spaced(indicatorLabel(source, name, 'on')) : [];
    const off = spaced(indicatorLabel(source, name, 'off'));
    if (on.length + off.length === 0) continue;
    const when = off.length === 0 ? flag : flag && on.length === 0 ? `not ${flag}` : undefined;
    shown.push({ items: flag ? firstOf([[flag, on]], off) : off, when });
  }
  return shown.length > 0 ? { items: shown.flatMap(({ items }) => items), when: whenAny(shown) } : undefined;
}

export function readKeyboard(source: Source): Module {
  const tokens = {
    layout: value('layout'),
    name: value('name'),
    variant: textValue('variant'),
    number: value('index'),
    icon: layoutIcon(source),
  };
  const items = readFormat(source, 'format', '<label-layout> <label-indicator>', {
    'label-layout': (key) => readLabel(source, key, '%layout%', tokens),
    'label-indicator': () => indicators(source),
  });
  source.section.ignore(/^(blacklist|indicator-icon)-/);
  const buttons = { scroll_up: 'none', scroll_down: 'none' };
  return moduleOf(blockOf(source, 'keyboard', { format: templateOf(source, items), buttons }));
}
