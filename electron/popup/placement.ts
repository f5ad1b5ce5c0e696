import type { Rect } from '../../system/i3/protocol';
import type { Edge, PlacedBar } from '../context';
import type { PlaceAction } from './contract';

/** Between a popup and its bar, and between it and the monitor's edges, in CSS pixels. */
const GAP = 4;
/** Popups keep to a floating bar's side margins, up to this width. */
const WIDEST_MARGIN = 32;

/** In X pixels. */
export interface Surroundings {
  bar: Rect;
  margins: PlacedBar['margins'];
  monitor: Rect;
  edge: Edge;
  scale: number;
}

/** The part of the monitor that popups may cover. */
export function roomBeside({ bar, margins, monitor, edge, scale }: Surroundings): Rect {
  const gap = Math.round(GAP * scale);
  const top = edge === 'top' ? bar.y + bar.height - margins.inner : monitor.y;
  const bottom = edge === 'top' ? monitor.y + monitor.height : bar.y + margins.inner;
  const side = margins.side <= WIDEST_MARGIN * scale ? Math.max(margins.side, gap) : gap;
  return {
    x: monitor.x + side,
    y: top + gap,
    width: monitor.width - 2 * side,
    height: bottom - top - 2 * gap,
  };
}

/** Next to the bar and centred on the anchor, as far as the room allows. */
export function popupBounds(
  around: Surroundings,
  content: Pick<PlaceAction, 'anchor' | 'width' | 'height'>,
): Rect {
  const { bar, edge, scale } = around;
  const room = roomBeside(around);
  const width = clamp(Math.round(content.width * scale), 1, room.width);
  const height = clamp(Math.round(content.height * scale), 1, room.height);
  const middle = bar.x + (content.anchor.x + content.anchor.width / 2) * scale;
  return {
    x: clamp(Math.round(middle - width / 2), room.x, room.x + room.width - width),
    y: edge === 'top' ? room.y : room.y + room.height - height,
    width,
    height,
  };
}

/** Spans along the bar, as parts of the screen. */
export function coveredParts({ bar, scale }: Surroundings, spans: PlaceAction['foreign']): Rect[] {
  return spans.map(({ x, width }) => ({
    ...bar,
    x: bar.x + clamp(Math.round(x * scale), 0, bar.width),
    width: clamp(Math.round(width * scale), 0, bar.width),
  }));
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
