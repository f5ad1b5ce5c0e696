import type { ButtonAction } from '../../electron/bar/contract';
import { send, sendPointer } from './stores';

/** X's numbers for the DOM's buttons. */
const X_BUTTONS = [1, 2, 3, 8, 9];
/** One click of a wheel is 120, less what Chromium rounds off when zoomed. A touchpad sends fractions of it. */
const NOTCH = 120;
const ROUNDING = 5;
const MODIFIERS = [
  ['shiftKey', 'Shift'],
  ['ctrlKey', 'Control'],
  ['altKey', 'Mod1'],
  ['metaKey', 'Mod4'],
] as const;

interface Notches {
  wheelDeltaX: number;
  wheelDeltaY: number;
}

/**
 * Reports presses, releases and scrolling as X buttons, with what they hit; the main process decides what they mean.
 * Elements with `data-own-mouse` are left to themselves. Returns a function that stops it.
 */
export function reportMouse(bar: HTMLElement, name: string): () => void {
  const view = bar.ownerDocument.defaultView ?? window;
  const pixels = (length: number): number => Math.round(length * view.devicePixelRatio);

  const report = (event: MouseEvent, button: number | undefined, released: boolean): void => {
    const target = event.target as Element;
    const block = target.closest<HTMLElement>('[data-block]');
    const opensPopover = button === 1 && block?.hasAttribute('aria-haspopup');
    if (button === undefined || opensPopover || target.closest('[data-own-mouse]')) return;
    const box = block?.getBoundingClientRect();
    const action: ButtonAction = {
      type: 'button',
      bar: name,
      button,
      released,
      modifiers: MODIFIERS.filter(([key]) => event[key]).map(([, modifier]) => modifier),
      x: pixels(event.clientX),
      y: pixels(event.clientY),
      workspace: target.closest<HTMLElement>('[data-workspace]')?.dataset['workspace'],
      block: box && { id: block?.dataset['block'] ?? '', x: pixels(box.x), width: pixels(box.width) },
    };
    send(action);
  };

  const scrolled = { wheelDeltaX: 0, wheelDeltaY: 0 };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    for (const [axis, forward, back] of [
      ['wheelDeltaY', 4, 5],
      ['wheelDeltaX', 6, 7],
    ] as const) {
      const delta = (event as WheelEvent & Notches)[axis] * view.devicePixelRatio;
      scrolled[axis] = delta * scrolled[axis] < 0 ? delta : scrolled[axis] + delta;
      while (Math.abs(scrolled[axis]) >= NOTCH - ROUNDING) {
        scrolled[axis] -= Math.sign(delta) * Math.min(NOTCH, Math.abs(scrolled[axis]));
        report(event, delta > 0 ? forward : back, false);
        report(event, delta > 0 ? forward : back, true);
      }
    }
  };

  const stop = new view.AbortController();
  const { signal } = stop;
  bar.addEventListener('mousedown', (event) => report(event, X_BUTTONS[event.button], false), { signal });
  bar.addEventListener('mouseup', (event) => report(event, X_BUTTONS[event.button], true), { signal });
  bar.addEventListener('mouseenter', () => sendPointer({ pointerOnBar: true }), { signal });
  bar.addEventListener('mouseleave', () => sendPointer({ pointerOnBar: false }), { signal });
  bar.addEventListener('wheel', onWheel, { signal, passive: false });
  return () => stop.abort();
}
