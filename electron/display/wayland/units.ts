import type { Rect } from '../../../system/i3/protocol';
import type { Edge } from '../../context';
import type { Monitor } from '../display';

/** A surface is moved by less than this, to begin on a whole device pixel. */
const LONGEST_STEP = 4;

/** A box in the compositor's units. `x` counts from the monitor's left side, and `y` from `edge`. */
export function inUnits(bounds: Rect, { rect, scale = 1 }: Monitor, edge: Edge): Rect {
  // At 1.5, every second unit begins on a whole pixel. The compositor would blur a surface that lies between two.
  const steps = Array.from({ length: LONGEST_STEP }, (_, index) => index + 1);
  const step = steps.find((each) => Number.isInteger(each * scale)) ?? 1;
  const down = (pixels: number): number => Math.floor(pixels / scale / step) * step;
  const up = (pixels: number): number => Math.ceil(pixels / scale / step) * step;
  const fromEdge = edge === 'top' ? bounds.y - rect.y : rect.y + rect.height - bounds.y - bounds.height;
  return {
    x: down(bounds.x - rect.x),
    y: down(fromEdge),
    width: up(bounds.width),
    height: up(bounds.height),
  };
}
