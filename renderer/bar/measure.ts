import { useLook } from '../look/apply';
import { hexOf } from '../look/colors';
import { backdropOf, groundsOf, isOpaque } from './grounds';
import { outlineOf } from './outline';
import { send } from './stores';

const MAX_HEIGHT = 500;

/** A bar's element gets this event whenever its parts may have moved or changed their colour. */
export const LAID_OUT = 'laidout';

/**
 * Tells the main process the bar's height, outline and colour, which only CSS knows, now and whenever they change.
 * The first report is what puts the window on screen. Returns a function that stops it.
 */
export function reportMeasures(bar: HTMLElement, name: string): () => void {
  const { body, documentElement, defaultView } = bar.ownerDocument;
  const view = defaultView ?? window;
  const watched = new WeakSet<Element>();
  let reported = '';

  const report = (): void => {
    const height = Math.min(Math.max(body.getBoundingClientRect().height, 1), MAX_HEIGHT);
    const grounds = groundsOf(bar);
    const outline = outlineOf(bar, grounds, height);
    for (const ground of grounds) watch(ground);
    // The window's height, which CSS knows as 100vh, is the bar's only if it has no margins.
    if (outline) bar.style.setProperty('--bar-row', `${bar.clientHeight}px`);
    else bar.style.removeProperty('--bar-row');

    const background = hexOf(backdropOf(bar, grounds));
    const measures = { height, outline, background, isOpaque: !outline && grounds.every(isOpaque) };
    const needsBackdrop = !measures.isOpaque && grounds[0] !== documentElement;
    documentElement.style.setProperty('--backdrop', needsBackdrop ? background : null);
    documentElement.toggleAttribute('data-backdrop', needsBackdrop);
    if (reported !== JSON.stringify(measures)) send({ type: 'measured', bar: name, ...measures });
    reported = JSON.stringify(measures);
    bar.dispatchEvent(new view.Event(LAID_OUT));
  };

  const resizes = new view.ResizeObserver(report);
  const watch = (part: Element): void => {
    if (!watched.has(part)) resizes.observe(part, { box: 'border-box' });
    watched.add(part);
  };
  // Nothing tells of a move, but a part moves only when another changes its size.
  for (const part of [body, bar, ...bar.querySelectorAll('.island')]) watch(part);
  report();
  const stopLook = useLook.subscribe(report);
  return () => {
    resizes.disconnect();
    stopLook();
  };
}
