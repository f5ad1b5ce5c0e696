import type { Container } from '../../system/i3/protocol';
import type { I3Session } from '../../system/i3/session';
import { findIn, fullscreenOver, workspaceOf } from '../../system/i3/tree';

/**
 * Makes sure that a window which i3 has just taken shows, although `fullscreen` covered its place. i3 shows a
 * fullscreen window's own dialog over it, unless `popup_during_fullscreen` says otherwise; then the fullscreen has
 * to end. Returns whether it has.
 */
export async function showDespite(
  fullscreen: Container,
  windowId: number,
  i3: I3Session,
  isShown: () => Promise<boolean>,
): Promise<boolean> {
  // Its answer also means that i3 has finished with the new window.
  const now = findIn(await i3.tree(), ({ id }) => id === fullscreen.id);
  if (now?.fullscreen_mode && (await isShown())) return false;
  await i3.run(`[id=${windowId}] focus`);
  return true;
}

/** Unless the container has gone, or the user has put another in its place. */
export async function restoreFullscreen({ id, fullscreen_mode }: Container, i3: I3Session): Promise<void> {
  const tree = await i3.tree();
  const workspace = workspaceOf(id, tree);
  if (!workspace || fullscreenOver(workspace, tree)) return;
  // Over all outputs it would cover the workspace that the user has gone to.
  const isGlobal = fullscreen_mode === 2 && findIn(workspace, ({ focused }) => focused);
  await i3.run(`[con_id=${id}] fullscreen enable${isGlobal ? ' global' : ''}`);
}
