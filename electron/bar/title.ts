import { toSpans } from '../../format/pango';
import { startOf } from '../../system/data/characters';
import { MAX_SHOWN_CHARACTERS } from './block-views';
import { fillFormat, labelSpans, PROGRAM_ICONS, usesValue, withoutMarkup } from './label-format';
import type { Settings } from './settings';
import type { DockState } from './state';
import type { ModeView, TitleView } from './workspace-contract';

export function showsTitleIcon(own: Settings['own']): boolean {
  return own.window_title && (own.title_icon || usesValue('title_format', own.title_format, 'icon'));
}

/** The title on the bar of one output. */
export function titleView({ i3 }: Pick<DockState, 'i3'>, output: string, { own }: Settings): TitleView {
  const hasFocus = i3?.workspaces.find((workspace) => workspace.focused)?.output === output;
  if (!i3 || !own.window_title || !(hasFocus || own.title_outputs === 'all')) return { label: [] };
  if (!i3.focusedWindow) {
    const label = labelSpans(fillFormat('title_format_empty', own.title_format_empty ?? ''));
    return label.length > 0 ? { label, bare: true } : { label };
  }

  const title = startOf(i3.focusedWindow.title, MAX_SHOWN_CHARACTERS);
  const window = showsTitleIcon(own) ? i3.focusedWindow.id : undefined;
  const format = own.title_format;
  const icon = own.title_icon && !usesValue('title_format', format, 'icon') ? labelSpans(PROGRAM_ICONS) : [];
  if (format === undefined) return { label: title === '' ? icon : [...icon, { text: title }], window };
  const text = fillFormat('title_format', format, {
    title: { kind: 'text', text: title },
    class: { kind: 'text', text: startOf(i3.focusedWindow.class ?? '', MAX_SHOWN_CHARACTERS) },
    instance: { kind: 'text', text: startOf(i3.focusedWindow.instance ?? '', MAX_SHOWN_CHARACTERS) },
    icon: { kind: 'text', text: PROGRAM_ICONS },
  });
  return { label: [...icon, ...labelSpans(text)], window, bare: true };
}

export function modeView({ i3 }: Pick<DockState, 'i3'>, settings: Settings): ModeView | undefined {
  const mode = settings.modeIndicator ? i3?.mode : undefined;
  const format = settings.own.mode_format;
  if (!mode) return undefined;
  if (format === undefined) return { label: toSpans([mode.name], mode.markup) };
  const text = mode.markup ? withoutMarkup(mode.name) : mode.name;
  const label = labelSpans(fillFormat('mode_format', format, { mode: { kind: 'text', text } }));
  return label.length > 0 ? { label, bare: true } : undefined;
}
