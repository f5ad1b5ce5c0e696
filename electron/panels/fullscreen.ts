import type { Container } from '../../system/i3/protocol';
import type { I3Session } from '../../system/i3/session';
import { findIn, fullscreenOver, workspaceOf } from '../../system/i3/tree';

/** Unless the container has gone, or the user has put another in its place. */
export async function restoreFullscreen({ id, fullscreen_mode }: Container, i3: I3Session): Promise<void> {
  const tree = await i3.tree();
  const workspace = workspaceOf(id, tree);
  if (!workspace || fullscreenOver(workspace, tree)) return;
  // Over all outputs it would cover the workspace that the user has gone to.
  const isGlobal = fullscreen_mode === 2 && findIn(workspace, ({ focused }) => focused);
  await i3.run(`[con_id=${id}] fullscreen enable${isGlobal ? ' global' : ''}`);
}
