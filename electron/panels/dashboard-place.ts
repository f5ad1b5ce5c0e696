import type { Container, Rect } from '../../system/i3/protocol';
import { findIn, fullscreenOver } from '../../system/i3/tree';
import type { PlacedBar } from '../context';
import { holdsCentre } from '../display/rects';

/** In CSS pixels. A monitor with less room than this is filled. */
const ROOMY = { width: 1500, height: 860 };
const LEAST_MARGIN = 12;
/** Of a larger monitor's shorter side. It shows that the window floats. */
const MARGIN_SHARE = 0.045;

/** Where the dashboard is to appear. */
export interface Place {
  /** A monitor, less its bars. */
  area: Rect;
  /** What i3 shows there in fullscreen. */
  fullscreen?: Container;
}

/** On the output that `isMeant` picks, or else on the focused one. */
export function placeInTree(tree: Container, isMeant?: (monitor: Rect) => boolean): Place | undefined {
  const outputs = tree.nodes.filter(({ name }) => name !== '__i3');
  const output = outputs.find(({ rect }) => isMeant?.(rect)) ?? focusedChildOf(tree);
  const content = output?.nodes.find(({ type }) => type === 'con');
  const workspace = content && focusedChildOf(content);
  if (!content || !workspace) return undefined;
  return { area: content.rect, fullscreen: fullscreenOver(workspace, tree) };
}

/** In a tabbed or stacked container, i3 leaves the windows mapped that the one in front covers. */
export function isBehindTab(windowId: number, tree: Container): boolean {
  const holdsIt = (container: Container): boolean => !!findIn(container, ({ window }) => window === windowId);
  const hidesIt = ({ layout, nodes, focus }: Container): boolean => {
    if (layout !== 'tabbed' && layout !== 'stacked') return false;
    // A workspace's focus order has its floating windows too.
    const front = focus.find((id) => nodes.some((node) => node.id === id));
    return nodes.some((node) => node.id !== front && holdsIt(node));
  };
  return findIn(tree, hidesIt) !== undefined;
}

/** Less the bars that i3 has made no room for, as in hide mode. */
export function clearOfBars(area: Rect, bars: readonly PlacedBar[]): Rect {
  let [top, bottom] = [area.y, area.y + area.height];
  for (const { bounds, edge, output } of bars) {
    if (!holdsCentre(output.rect, area)) continue;
    if (edge === 'top') top = Math.max(top, bounds.y + bounds.height);
    else bottom = Math.min(bottom, bounds.y);
  }
  return { ...area, y: top, height: bottom - top };
}

export function boundsIn(area: Rect, scale: number): Rect {
  const spare = Math.min(area.width - ROOMY.width * scale, area.height - ROOMY.height * scale);
  const wanted = Math.min(MARGIN_SHARE * Math.min(area.width, area.height), spare / 2);
  const margin = Math.round(Math.max(wanted, LEAST_MARGIN * scale));
  const [width, height] = [area.width - 2 * margin, area.height - 2 * margin];
  return { x: area.x + margin, y: area.y + margin, width, height };
}

function focusedChildOf({ nodes, focus }: Container): Container | undefined {
  return nodes.find(({ id }) => id === focus[0]);
}
