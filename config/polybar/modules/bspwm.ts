import { dequal } from 'dequal';
import { TRAITS } from '../../workspace-formats';
import { firstOf, onlyIf, value, type Content, type Item } from './items';
import { readLabel, readStyle, styled, withTokens, type Source } from './label';
import type { Module } from './module';
import {
  aroundButtons,
  perMonitor,
  readIcons,
  readMonitorLabel,
  readMouse,
  TOKENS,
  USUAL_LABEL,
} from './workspaces';

type Filling = 'occupied' | 'empty' | 'urgent';

export function readBspwm(source: Source): Module {
  const { section } = source;
  const isInline = section.flag('inline-mode') ?? false;
  const hasModes = section.text('format')?.includes('<label-mode>');
  const modes = TRAITS.flatMap((trait) =>
    hasModes ? onlyIf(trait, readLabel(source, `label-${trait.replace('_', '')}`).items) : [],
  );
  const elements = {
    'label-monitor': () => readMonitorLabel(source),
    'label-mode': () => (isInline ? undefined : perMonitor({ items: modes, when: 'not dimmed' })),
  };
  const shown = (filling: Filling): Item[] => readDesktop(source, filling, true);
  const current = firstOf(
    [
      ['urgent', shown('urgent')],
      ['empty', shown('empty')],
    ],
    shown('occupied'),
  );
  const hidden = (filling: Filling): Content => ({ items: readDesktop(source, filling, false) });

  return aroundButtons(source, '<label-state>', elements, (write) => ({
    ...readMouse(source, { isReversed: true, isPinned: true }),
    workspace_scroll_wrap: true,
    workspace_scroll_empty: !section.flag('occupied-scroll'),
    workspace_sort: 'output',
    workspace_strip: 'none',
    workspace_labels: readIcons(source, 'ws-icon', section.flag('fuzzy-match')),
    workspace_format: write(hidden('occupied')),
    workspace_format_focused: write({ items: isInline ? [...current, ...modes] : current }),
    workspace_format_visible: write({ items: current }),
    workspace_format_urgent: write({
      items: firstOf([['visible', shown('urgent')]], hidden('urgent').items),
    }),
    workspace_format_empty: write(hidden('empty')),
    workspace_separator: write(readLabel(source, 'label-separator')),
  }));
}

/** On a monitor without the focus, the `label-dimmed` keys change a label's look, but not its text. */
function readDesktop(source: Source, filling: Filling, isShown: boolean): Item[] {
  const { section } = source;
  // `active` is the older name of `focused`.
  const keys = isShown ? [`label-focused-${filling}`, 'label-active'] : [];
  const key = keys.find((each) => section.has(each)) ?? (isShown ? 'label-focused' : `label-${filling}`);
  const text = withTokens(source, key, section.text(key) ?? USUAL_LABEL, {
    ...TOKENS,
    index: value('button'),
  });
  const own = readStyle(source, key);
  const states = ['', `-${filling}`];
  if (isShown) states.splice(filling === 'urgent' ? 1 : 2, 0, '-focused');
  const dimmed = states.reduce(
    (style, state) => ({ ...style, ...readStyle(source, `label-dimmed${state}`) }),
    own,
  );
  return dequal(dimmed, own)
    ? styled(text, own)
    : firstOf([['dimmed', styled(text, dimmed)]], styled(text, own));
}
