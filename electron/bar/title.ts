import { toSpans } from '../../format/pango';
import { joinText } from '../../format/text';
import type { Value } from '../../format/value';
import { startOf } from '../../system/data/characters';
import { MAX_SHOWN_CHARACTERS } from './block-views';
import {
  fillFormat,
  labelSpans,
  PROGRAM_ICONS,
  spanButtons,
  usesValue,
  withoutMarkup,
  type Values,
} from './label-format';
import type { Settings } from './settings';
import type { DockState } from './state';
import type { ModeView, TitleView } from './workspace-contract';

export function showsTitleIcon(own: Settings['own']): boolean {
  return own.window_title && (own.title_icon || usesValue('title_format', own.title_format, 'icon'));
}

/** The title on the bar of one output. */
export function titleView({ wm }: Pick<DockState, 'wm'>, output: string, { own }: Settings): TitleView {
  const hasFocus = wm?.focusedOutput === output;
  if (!wm || !own.window_title || !(hasFocus || own.title_outputs === 'all')) return { label: [] };
  if (!wm.focusedWindow) {
    const label = labelSpans(fillFormat('title_format_empty', own.title_format_empty ?? ''));
    return label.length > 0 ? { label, bare: true } : { label };
  }

  const title = startOf(wm.focusedWindow.title, MAX_SHOWN_CHARACTERS);
  const window = showsTitleIcon(own) ? wm.focusedWindow.id : undefined;
  const format = own.title_format;
  const icon = own.title_icon && !usesValue('title_format', format, 'icon') ? labelSpans(PROGRAM_ICONS) : [];
  if (format === undefined) return { label: title === '' ? icon : [...icon, { text: title }], window };
  const text = fillFormat('title_format', format, valuesOf(wm));
  return { label: [...icon, ...labelSpans(text)], window, bare: true };
}

function valuesOf(wm: DockState['wm']): Values {
  const text = (shown = ''): Value => ({ kind: 'text', text: startOf(shown, MAX_SHOWN_CHARACTERS) });
  const window = wm?.focusedWindow;
  return {
    title: text(window?.title),
    class: text(window?.class),
    instance: text(window?.instance),
    icon: { kind: 'text', text: PROGRAM_ICONS },
  };
}

/** What a click on a span of the title does, and the variables for its command. */
export function titleBindings(
  span: string,
  { wm }: Pick<DockState, 'wm'>,
  { own }: Settings,
): Record<'buttons' | 'variables', Record<string, string>> {
  const option = span.startsWith('title_format_empty') ? 'title_format_empty' : 'title_format';
  const variables = Object.entries(own.title_variables ?? {}).map(([name, format]) => [
    name,
    joinText(fillFormat('title_variables', format, valuesOf(wm))),
  ]);
  return { buttons: spanButtons(option, own[option] ?? '', span), variables: Object.fromEntries(variables) };
}

export function modeView({ wm }: Pick<DockState, 'wm'>, settings: Settings): ModeView | undefined {
  const mode = settings.modeIndicator ? wm?.mode : undefined;
  const format = settings.own.mode_format;
  if (!mode) return undefined;
  if (format === undefined) return { label: toSpans([mode.name], mode.markup) };
  const text = mode.markup ? withoutMarkup(mode.name) : mode.name;
  const label = labelSpans(fillFormat('mode_format', format, { mode: { kind: 'text', text } }));
  return label.length > 0 ? { label, bare: true } : undefined;
}
