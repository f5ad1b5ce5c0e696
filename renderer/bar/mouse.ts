import type { ButtonAction } from '../../electron/bar/contract';
import { notchCounter } from '../wheel';
import { send, sendPointer } from './stores';

/** X's numbers for the DOM's buttons. */
const X_BUTTONS = [1, 2, 3, 8, 9];
const X_WHEEL_BUTTONS = { up: 4, down: 5, left: 6, right: 7 };
const MODIFIERS = [
  ['shiftKey', 'Shift'],
  ['ctrlKey', 'Control'],
  ['altKey', 'Mod1'],
  ['metaKey', 'Mod4'],
] as const;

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

  const notchesOf = notchCounter();
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    for (const notch of notchesOf(event)) {
      report(event, X_WHEEL_BUTTONS[notch], false);
      report(event, X_WHEEL_BUTTONS[notch], true);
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
