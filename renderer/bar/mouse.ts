import type { ButtonAction, ButtonsContract } from '../../electron/bar/contract';
import { connect } from '../connect';
import { notchCounter } from '../wheel';
import { notePress } from './popover-requests';
import { sendPointer } from './stores';

const { useStore: useButtons, send } = connect<ButtonsContract>('buttons');

/** X's numbers for the DOM's buttons. */
const X_BUTTONS = [1, 2, 3, 8, 9];
const X_WHEEL_BUTTONS = { up: 4, down: 5, left: 6, right: 7 };
/** X's masks for the DOM's modifiers. Chromium goes by the bit, whichever key sets it. */
const X_MODIFIERS = Object.entries({ Shift: 1, Control: 4, Alt: 8, NumLock: 16, Meta: 64, AltGraph: 128 });

type Press = Pick<ButtonAction, 'button' | 'released' | 'modifierMask' | 'x' | 'y'>;

/** Whether a left click there opens a popover without a word from the main process. */
export function opensAtOnce(target: Element): boolean {
  return target.closest('[data-span], [data-block]')?.matches('[data-opens="at-once"]') ?? false;
}

/**
 * Reports presses, releases and scrolling as X buttons, with what they hit; the main process decides what they mean.
 * `root` is the bar, or the list of the blocks that overflow it. Elements with `data-own-mouse` are left to
 * themselves. Returns a function that stops it.
 */
export function reportMouse(root: HTMLElement, bar: string): () => void {
  const view = root.ownerDocument.defaultView ?? window;
  const inOverflow = !root.matches('.bar');
  const pixels = (length: number): number => Math.round(length * view.devicePixelRatio);

  const blockAt = (target: Element): ButtonAction['block'] => {
    const element = target.closest<HTMLElement>('[data-block], .blocks');
    if (!element) return undefined;
    const { left, right } = element.getBoundingClientRect();
    // In i3bar a block is as high as the bar.
    const { y, height } = (inOverflow ? element : root).getBoundingClientRect();
    const id = element.dataset['block'] ?? '';
    return { id, x: pixels(left), y: pixels(y), width: pixels(right) - pixels(left), height: pixels(height) };
  };

  const report = (target: Element, press: Press): void => {
    if ((press.button === 1 && opensAtOnce(target)) || target.closest('[data-own-mouse]')) return;
    notePress(bar);
    const span = target.closest<HTMLElement>('[data-span]')?.dataset['span'];
    const { workspace, id } = target.closest<HTMLElement>('[data-workspace]')?.dataset ?? {};
    const workspaceId = id === undefined ? undefined : Number(id);
    send({ ...press, bar, inOverflow, workspace, workspaceId, span, block: blockAt(target) });
  };

  // Mouse events round their place down to CSS pixels, and pointer events do not.
  let exact: PointerEvent | undefined;
  const reportEvent = (event: MouseEvent, button: number | undefined, released: boolean): void => {
    if (button === undefined) return;
    const isSamePlace = exact && Math.hypot(exact.x - event.x, exact.y - event.y) < 2;
    const { x, y } = (isSamePlace && exact) || event;
    const modifierMask = X_MODIFIERS.reduce(
      (sum, [key, bit]) => sum + (event.getModifierState(key) ? bit : 0),
      0,
    );
    report(event.target as Element, { button, released, modifierMask, x: pixels(x), y: pixels(y) });
  };

  const notchesOf = notchCounter();
  const onWheel = (event: WheelEvent): void => {
    // A list that is longer than its popup has to scroll.
    if (inOverflow && root.offsetHeight > view.innerHeight) return;
    event.preventDefault();
    for (const notch of notchesOf(event)) {
      reportEvent(event, X_WHEEL_BUTTONS[notch], false);
      reportEvent(event, X_WHEEL_BUTTONS[notch], true);
    }
  };

  const stopGrabbed = useButtons.subscribe(({ grabbed }, before) => {
    const seen = before.grabbed.at(-1)?.serial ?? 0;
    for (const { serial, bar: name, ...press } of grabbed) {
      if (serial <= seen || name !== view.name) continue;
      const scale = view.devicePixelRatio;
      report(root.ownerDocument.elementFromPoint(press.x / scale, press.y / scale) ?? root, press);
    }
  });

  const stop = new view.AbortController();
  const { signal } = stop;
  root.addEventListener('pointerdown', (event) => (exact = event), { signal, passive: true });
  root.addEventListener('mousedown', (event) => reportEvent(event, X_BUTTONS[event.button], false), {
    signal,
  });
  // Where all surfaces are frames of one page, the bar would take the keys from its open popup.
  if (!inOverflow) root.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  root.addEventListener('mouseup', (event) => reportEvent(event, X_BUTTONS[event.button], true), { signal });
  root.addEventListener('mouseenter', () => sendPointer({ pointerOnBar: true }), { signal });
  root.addEventListener('mouseleave', () => sendPointer({ pointerOnBar: false }), { signal });
  root.addEventListener('wheel', onWheel, { signal, passive: false });
  return () => {
    stop.abort();
    stopGrabbed();
  };
}
