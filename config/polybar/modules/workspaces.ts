// The modules i3, xworkspaces and xwindow, which are parts of the bar and no blocks.
import type { Pen } from '../../../format/tags/pen';
import type { Config } from '../../config';
import { readFormat, spacingOf, type Elements } from './format';
import { firstOf, tagged, textValue, value, type Content, type Item } from './items';
import { readLabel, type Source } from './label';
import { bindingOf, blockOf, variablesOf, type Module } from './module';
import { Writer } from './writer';

type Bar = Config['bar'];

export const USUAL_LABEL = '%icon% %name%';
export const TOKENS = {
  name: value('name'),
  index: value('number'),
  icon: textValue('label'),
  output: value('output'),
};
const MODE_FIRST = /<label-mode>.*<label-state>/;
/** Stands where the buttons do, in a format's items. */
const BUTTONS: Item = { code: '' };
/** Stands at both ends of what a format repeats for each monitor. */
const PER_MONITOR: Item = { code: '' };

export function perMonitor(content: Content): Content {
  return { ...content, items: [PER_MONITOR, ...content.items, PER_MONITOR] };
}

export function readMonitorLabel(source: Source): Content {
  return perMonitor({ items: readLabel(source, 'label-monitor', '%name%', { name: value('output') }).items });
}

/** These templates take no clicks. */
function writerOf({ section, bar }: Source, pen?: Pen): Writer {
  const refuse = (): undefined =>
    void section.warn('type', 'an %{A} tag does nothing in the labels of this module');
  return new Writer(bar, refuse, pen);
}

export function readIcons(source: Source, key: string, isFuzzy = false): Record<string, string> {
  const { section } = source;
  // In a span, a word is never taken for the name of an icon.
  const label = (text: string, at: string): string =>
    writerOf(source)
      .write(tagged(text, section, at))
      .replace(/^[a-z][a-z\d-]*$/, '{span}$&{end}');
  const entries = section.list(key).flatMap((entry, index) => {
    const [name, icon, excess] = entry.split(';');
    const at = `${key}-${index}`;
    if (name && icon !== undefined && excess === undefined)
      return (isFuzzy ? [name, `*${name}*`] : [name]).map((pattern) => [pattern, label(icon, at)]);
    section.warn(at, `${at} is ignored: it must be "name;icon"`);
    return [];
  });
  const others = label(section.text(`${key}-default`) ?? '', `${key}-default`);
  return Object.fromEntries([...entries, ['*', others]]) as Record<string, string>;
}

/** What the format has before and after the buttons becomes a text block each. `barOf` gets a writer of labels. */
export function aroundButtons(
  source: Source,
  fallback: string,
  others: Elements,
  barOf: (write: (label: Content) => string) => Bar,
): Module {
  const items = readFormat(source, 'format', fallback, {
    ...others,
    'label-state': () => ({ items: [BUTTONS] }),
  });
  const at = items.indexOf(BUTTONS);
  const marks = items.flatMap((item, index) => (item === BUTTONS || item === PER_MONITOR ? index : []));
  const [first = items.length, last = items.length] = [marks[0], marks.at(-1)];
  const writer = new Writer(source.bar, bindingOf);
  const before = writer.write(items.slice(0, first));
  const inner = writerOf(source, { ...writer.pen, actions: [] });
  const outputStart = inner.write(items.slice(first, Math.max(at, first)));
  const { pen } = inner;
  const outputEnd = at < 0 ? '' : inner.write(items.slice(at, last));
  const after = writer.write(items.slice(last));
  const bar: Bar = {
    ...barOf((label) => writerOf(source, pen).write(label.items)),
    ...(outputStart && { workspace_output_start: outputStart }),
    ...(outputEnd && { workspace_output_end: outputEnd }),
  };
  const side = (text: string, name: string, joint: string): Module['blocks'] =>
    text
      ? [blockOf(source, 'text', { name: `${source.name}-${name}`, text, tooltip: '', [joint]: false })]
      : [];
  const [start, end] = [side(before, 'start', 'separator'), side(after, 'end', 'separator_before')];
  const middle = [...(at < 0 ? [] : ['workspaces']), ...(bar.mode_format ? ['mode'] : [])];
  if (MODE_FIRST.test(source.section.text('format') ?? '')) middle.reverse();
  const namesOf = (blocks: Module['blocks']): string[] =>
    blocks.map(({ options }) => String(options['name']));
  return { blocks: [...start, ...end], bar, names: [...namesOf(start), ...middle, ...namesOf(end)] };
}

export function readMouse({ section }: Source, usual: { isReversed: boolean; isPinned?: boolean }): Bar {
  return {
    all_workspaces: !(section.flag('pin-workspaces') ?? usual.isPinned),
    workspace_click: section.flag('enable-click') ?? true,
    workspace_scroll: (section.flag('enable-scroll') ?? true) ? 'buttons' : 'none',
    workspace_scroll_reverse: !(section.flag('reverse-scroll') ?? usual.isReversed),
  };
}

export function readI3(source: Source): Module {
  const { section } = source;
  const fallback = '<label-state> <label-mode>';
  const format = section.text('format') ?? fallback;
  const label = (state: string): Content => readLabel(source, `label-${state}`, USUAL_LABEL, TOKENS);
  const spacing = spacingOf(source, 'format');
  const isModeFirst = MODE_FIRST.test(format);
  const gap =
    spacing.length === 0 && format.includes(isModeFirst ? '<label-mode> ' : ' <label-mode>')
      ? [' ']
      : spacing;
  const name = readLabel(source, 'label-mode', '%mode%', { mode: value('mode') }).items;
  const mode = isModeFirst ? [...name, ...gap] : [...gap, ...name];
  // The mode is a part of its own.
  return aroundButtons(source, fallback, { 'label-mode': () => undefined }, (write) => ({
    ...readMouse(source, { isReversed: true }),
    urgent_workspaces: section.flag('show-urgent') ?? false,
    workspace_scroll_wrap: section.flag('wrapping-scroll') ?? true,
    workspace_sort: section.flag('index-sort') ? 'number' : 'output',
    workspace_strip: section.flag('strip-wsnumbers') ? 'number' : 'none',
    workspace_labels: readIcons(source, 'ws-icon', section.flag('fuzzy-match')),
    workspace_format: write(label('unfocused')),
    workspace_format_focused: write(label('focused')),
    workspace_format_visible: write(label('visible')),
    workspace_format_urgent: write(label('urgent')),
    workspace_separator: write(readLabel(source, 'label-separator')),
    mode_format: format.includes('<label-mode>') ? write({ items: mode }) : '',
  }));
}

export function readXWorkspaces(source: Source): Module {
  const { section } = source;
  const tokens = { ...TOKENS, index: value('position'), nwin: value('windows') };
  const label = (state: string): Content => readLabel(source, `label-${state}`, USUAL_LABEL, tokens);
  return aroundButtons(
    source,
    '<label-state>',
    { 'label-monitor': () => readMonitorLabel(source) },
    (write) => ({
      ...readMouse(source, { isReversed: false }),
      workspace_scroll_wrap: true,
      workspace_sort: (section.flag('group-by-monitor') ?? true) ? 'output' : 'number',
      workspace_strip: 'none',
      workspace_labels: readIcons(source, 'icon'),
      workspace_format: write(label('occupied')),
      workspace_format_focused: write({
        items: firstOf([['urgent', label('urgent').items]], label('active').items),
      }),
      workspace_format_urgent: write(label('urgent')),
      workspace_format_empty: write(label('empty')),
    }),
  );
}

export function readXWindow(source: Source): Module {
  const formatOf = (key: string, fallback: string, tokens: Record<string, Content>): string =>
    new Writer(source.bar, bindingOf).write(
      readFormat(source, 'format', '<label>', { label: () => readLabel(source, key, fallback, tokens) }),
    );
  const bar: Bar = {
    title_outputs: 'all',
    title_format: formatOf('label', '%title%', {
      title: value('title'),
      class: value('class'),
      instance: value('instance'),
    }),
    title_format_empty: formatOf('label-empty', '', {}),
  };
  const variables = variablesOf(source);
  return { blocks: [], bar: { ...bar, ...(variables && { title_variables: variables }) }, names: ['title'] };
}
