/** One click of a wheel is 120, less what Chromium rounds off when zoomed. A touchpad sends fractions of it. */
const NOTCH = 120;
const ROUNDING = 5;
const AXES = [
  ['wheelDeltaY', 'up', 'down'],
  ['wheelDeltaX', 'left', 'right'],
] as const;

export type Notch = 'up' | 'down' | 'left' | 'right';

/** Makes a function that sums wheel events, and gives the whole notches that each one completes. */
export function notchCounter(): (event: WheelEvent) => Notch[] {
  const scrolled = { wheelDeltaX: 0, wheelDeltaY: 0 };
  return (event) => {
    const notches: Notch[] = [];
    for (const [axis, forward, back] of AXES) {
      const delta = (event as WheelEvent & typeof scrolled)[axis] * (event.view?.devicePixelRatio ?? 1);
      scrolled[axis] = delta * scrolled[axis] < 0 ? delta : scrolled[axis] + delta;
      while (Math.abs(scrolled[axis]) >= NOTCH - ROUNDING) {
        scrolled[axis] -= Math.sign(delta) * Math.min(NOTCH, Math.abs(scrolled[axis]));
        notches.push(delta > 0 ? forward : back);
      }
    }
    return notches;
  };
}
