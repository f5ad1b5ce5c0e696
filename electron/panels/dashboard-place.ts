import type { Container, Rect } from '../../i3/protocol';
import { fullscreenOver } from '../../i3/tree';
import type { PlacedBar } from '../context';
import { holdsCentre } from '../x11/rects';

/** In CSS pixels. A monitor with less room than this is filled. */
const ROOMY = { width: 1400, height: 860 };
const MARGIN = 12;
/** Of a larger monitor's sides. The rest shows that the window floats. */
const SHARE = 0.88;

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
  const fit = (room: number, roomy: number): number =>
    Math.round(Math.min(Math.max(room * SHARE, roomy * scale), room - 2 * MARGIN * scale));
  const [width, height] = [fit(area.width, ROOMY.width), fit(area.height, ROOMY.height)];
  const x = area.x + Math.round((area.width - width) / 2);
  return { x, y: area.y + Math.round((area.height - height) / 2), width, height };
}

function focusedChildOf({ nodes, focus }: Container): Container | undefined {
  return nodes.find(({ id }) => id === focus[0]);
}
