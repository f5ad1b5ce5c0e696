import type { WmState } from '../window-manager/window-manager';
import type { Settings } from './settings';

/** What may bring a hidden bar on screen. */
export interface Reasons {
  /** Set by `lintel msg show` and `hide`. */
  forced: boolean | undefined;
  heldModifiers: number;
  /** How many popups are open, and one more while the pointer reveals the bars. */
  holds: number;
  /** The outputs whose bars no hold brings up, because a fullscreen window is there. */
  sparedOutputs?: readonly string[];
  urgentBlock: boolean;
  /** A command has opened a popover, which needs its bar in any mode. */
  isSummoned?: boolean;
}

export function isVisible(settings: Settings, wm: WmState | undefined, reasons: Reasons): boolean {
  const { mode, modifierMask, pinned } = settings;
  if (reasons.isSummoned) return true;
  if (mode !== 'hide') return reasons.forced ?? mode === 'dock';
  return (
    (reasons.forced ?? pinned) ||
    (modifierMask !== 0 && (reasons.heldModifiers & modifierMask) === modifierMask) ||
    wm?.isModifierHeld === true ||
    reasons.holds > 0 ||
    reasons.urgentBlock ||
    wm?.mode !== undefined ||
    (wm?.workspaces.some((workspace) => workspace.urgent) ?? false)
  );
}

/** Whether an output's bar stays away even while the others show. */
export function isSpared(
  output: string,
  settings: Settings,
  wm: WmState | undefined,
  reasons: Reasons,
): boolean {
  return !!reasons.sparedOutputs?.includes(output) && !isVisible(settings, wm, { ...reasons, holds: 0 });
}
