// What the Extended Window Manager Hints say of the window manager and its windows.
import type { XConnection } from './connection';

export const MANAGER_PROPERTY = '_NET_SUPPORTING_WM_CHECK';

export interface Manager {
  name: string;
  /** It lives as long as the window manager does. */
  window: number;
}

/** The property stays behind when a window manager ends, but its window does not. */
export async function runningManager(x: XConnection): Promise<Manager | undefined> {
  const [window] = await x.words(x.root, MANAGER_PROPERTY);
  const [own] = window ? await x.words(window, MANAGER_PROPERTY).catch(() => []) : [];
  if (!window || own !== window) return undefined;
  return { window, name: await titleOf(x, window).catch(() => '') };
}

/** A program that has only the older `WM_NAME` writes it in Latin-1. */
export async function titleOf(x: XConnection, window: number): Promise<string> {
  const title = await x.property(window, '_NET_WM_NAME');
  return title.toString() || (await x.property(window, 'WM_NAME')).toString('latin1');
}
