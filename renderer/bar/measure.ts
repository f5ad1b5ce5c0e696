import { useLook } from '../look/apply';
import { send } from './stores';

/**
 * Tells the main process the bar's height and colour, which only CSS knows, now and whenever they change.
 * The first report is what puts the window on screen. Returns a function that stops it.
 */
export function reportMeasures(bar: HTMLElement, name: string): () => void {
  const view = bar.ownerDocument.defaultView ?? window;
  let reported = '';
  const report = (): void => {
    const height = Math.min(Math.max(bar.offsetHeight, 1), 500);
    const background = hexOf(view.getComputedStyle(bar).backgroundColor);
    if (reported === `${height} ${background}`) return;
    reported = `${height} ${background}`;
    send({ type: 'measured', bar: name, height, background });
  };

  report();
  const resizes = new view.ResizeObserver(report);
  resizes.observe(bar);
  const stopLook = useLook.subscribe(report);
  return () => {
    resizes.disconnect();
    stopLook();
  };
}

/** Of `rgb()` and `rgba()`. Any other notation in a user's sheet gives black, which shows only before the first frame. */
function hexOf(color: string): string {
  const channels = /^rgba?\((\d+), (\d+), (\d+)/.exec(color)?.slice(1) ?? ['0', '0', '0'];
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, '0')).join('')}`;
}
