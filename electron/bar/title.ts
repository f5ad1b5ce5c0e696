import { toSpans } from '../../format/pango';
import { MAX_SHOWN_CHARACTERS } from './block-views';
import type { Settings } from './settings';
import type { DockState } from './state';
import type { ModeView, TitleView } from './workspace-contract';

/** The title on the bar of one output. */
export function titleView({ i3 }: DockState, output: string, settings: Settings): TitleView {
  const hasFocus = i3?.workspaces.find((workspace) => workspace.focused)?.output === output;
  if (!hasFocus || !settings.own.window_title) return '';
  return i3?.focusedWindow?.title.slice(0, MAX_SHOWN_CHARACTERS) ?? '';
}

export function modeView({ i3 }: DockState, settings: Settings): ModeView | undefined {
  const mode = settings.modeIndicator ? i3?.mode : undefined;
  return mode && toSpans([mode.name], mode.markup);
}
