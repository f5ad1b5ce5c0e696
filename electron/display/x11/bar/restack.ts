import type { XConnection } from '../../../../system/x11/connection';
import { runningManager } from '../../../../system/x11/ewmh';
import type { BarPlan } from '../../../bar/plan';

const [ABOVE, BELOW] = [0, 1];

/**
 * Puts a bar that has just been mapped in its layer. bspwm gives a dock none, so it would cover a fullscreen window.
 * There the bar must stay above the unseen window of each monitor, which would take its clicks.
 */
export async function restack(x: XConnection, bar: number, layer: BarPlan['layer']): Promise<void> {
  if (layer === 'above') return;
  const sibling = (await runningManager(x))?.name === 'bspwm' ? await topMonitorWindow(x) : undefined;
  if (sibling !== undefined) x.client.ConfigureWindow(bar, { sibling, stackMode: ABOVE });
  else if (layer === 'below') x.client.ConfigureWindow(bar, { stackMode: BELOW });
}

async function topMonitorWindow(x: XConnection): Promise<number | undefined> {
  const { children } = await x.ask<{ children: number[] }>((done) => x.client.QueryTree(x.root, done));
  const classes = await Promise.all(children.map((id) => x.property(id, 'WM_CLASS').catch(() => '')));
  return children.findLast((_, at) => String(classes[at]).startsWith('root\0Bspwm'));
}
