import type { Rect } from '../../system/i3/protocol';
import type { Edge, PlacedBar } from '../context';
import type { Monitor } from '../display/display';
import type { BarAction } from './contract';

/** Until the page has measured the bar. */
export const FIRST_HEIGHT = 28;

/** Where a bar goes. A change of place takes a new window, as i3 reads a dock's place only when it first sees it. */
export interface BarPlan {
  name: string;
  output: Monitor;
  edge: Edge;
  /** A docked bar reserves its room; any other lies above or below the windows. */
  layer: 'docked' | 'above' | 'below';
  composited: boolean;
  /** Chromium gives a window an alpha channel only if a compositor runs when it is made. */
  madeWithAlpha: boolean;
  screenHeight: number;
  /** Its output overlaps another, so i3 may dock it on either. */
  overlaps: boolean;
  /** It stays away while the other bars show. */
  isSpared?: boolean;
}

let barsPlanned = 0;

/** Keeps the name, and so the window, of an earlier plan for the same place. */
export function planBar(
  place: Omit<BarPlan, 'name' | 'madeWithAlpha'>,
  earlier: readonly BarPlan[],
): BarPlan {
  const keyOf = ({ output, edge, layer, screenHeight }: typeof place): string =>
    JSON.stringify([
      output.name,
      output.rect,
      output.scale,
      output.serial,
      edge,
      layer,
      edge === 'bottom' && screenHeight,
    ]);
  const kept = earlier.find(
    (plan) => keyOf(plan) === keyOf(place) && (plan.madeWithAlpha || !place.composited),
  );
  return {
    ...place,
    name: kept?.name ?? `bar-${++barsPlanned}`,
    madeWithAlpha: kept?.madeWithAlpha ?? place.composited,
  };
}

export function boundsOf({ output: { rect }, edge }: BarPlan, height: number): Rect {
  return { x: rect.x, y: edge === 'top' ? rect.y : rect.y + rect.height - height, width: rect.width, height };
}

/** What the page has found out by laying the bar out. */
export type Measures = Extract<BarAction, { type: 'measured' }>;

export function placedBarOf(plan: BarPlan, measures: Measures, scale: number, surfaceId: number): PlacedBar {
  const { name, output, edge } = plan;
  const bounds = boundsOf(plan, Math.round(measures.height * scale));
  return { name, output, edge, bounds, scale, surfaceId, margins: marginsOf(measures, edge, bounds) };
}

function marginsOf({ outline }: Measures, edge: Edge, { width, height }: Rect): PlacedBar['margins'] {
  const grounds = outline?.grounds ?? [];
  if (grounds.length === 0) return { inner: 0, side: 0 };
  return {
    inner: Math.min(
      ...grounds.map((ground) => (edge === 'top' ? height - ground.y - ground.height : ground.y)),
    ),
    side: Math.min(...grounds.flatMap((ground) => [ground.x, width - ground.x - ground.width])),
  };
}
