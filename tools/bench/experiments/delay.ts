import { setTimeout as sleep } from 'node:timers/promises';
import type { Rectangle } from '../../../e2e/testbed/services';
import type { Stage } from '../stage/stage';

/** Long enough for the last event's frames to end; uneven, so that events fall on all phases of a frame. */
export function rest(index: number): Promise<void> {
  return sleep(300 + ((index * 7) % 17));
}

/** The milliseconds from `cause` to the first changed pixel in `area`. */
export async function delayToPixels(
  screen: Stage['screen'],
  area: Rectangle,
  cause: () => unknown,
): Promise<number> {
  const before = await screen.picture(area);
  const changed = screen.when('a change', area, (now) => now.some((color, at) => color !== before[at]));
  // The watch's own first look is over when this one is.
  await screen.picture(area);
  const causedAt = performance.now();
  const [changedAt] = await Promise.all([changed, cause()]);
  return changedAt - causedAt;
}
