import { useCallback, type CSSProperties, type ReactNode } from 'react';
import type { Level } from '../../electron/osd/contract';
import { BlockIcon } from '../bar/BlockIcon';
import { hexOf, rgbaOf } from '../look/colors';
import { useLook } from '../look/store';
import { Surface } from '../Surface';
import css from './osd.css?inline';
import { send } from './store';

const SHEETS = [css];

export function Osd({ name, level }: { name: string; level: Level }): ReactNode {
  const { kind, muted, label, icon } = level;
  const percent = level.percent ?? 0;
  const measure = useCallback(
    (box: HTMLElement | null) => (box ? reportMeasures(box, name) : undefined),
    [name],
  );
  // Past 100%, the meter is full and the excess takes its share of it.
  const meter = { '--level': `${(100 * Math.min(percent, 100)) / Math.max(percent, 100)}%` } as CSSProperties;
  return (
    <Surface name={name} sheets={SHEETS}>
      <output
        ref={measure}
        className="osd"
        data-name={kind}
        data-muted={muted || undefined}
        data-amplified={percent > 100 || undefined}
      >
        {icon && <BlockIcon icon={icon} />}
        <span className="osd-label">{label}</span>
        <span className="osd-value">{muted ? 'Muted' : level.percent !== null && `${percent}%`}</span>
        <span className="osd-meter" style={meter} />
      </output>
    </Surface>
  );
}

/** Tells the main process what only CSS knows of the display, and when it has been drawn. Returns a function that stops it. */
function reportMeasures(box: HTMLElement, name: string): () => void {
  const { defaultView, documentElement, fonts } = box.ownerDocument;
  const view = defaultView ?? window;
  box.ownerDocument.title = 'Lintel display';
  const report = (): void => {
    const { offsetWidth: width, offsetHeight: height } = box;
    const style = view.getComputedStyle(box);
    const background = hexOf(rgbaOf(style.backgroundColor));
    // Chromium's own canvas would show through a translucent colour, and along the corners.
    documentElement.style.background = useLook.getState().composited ? '' : background;
    const pixels = (radius: string): number =>
      (parseFloat(radius) || 0) * (radius.endsWith('%') ? Math.min(width, height) / 100 : 1);
    send({
      type: 'measured',
      name,
      width,
      height,
      radii: [
        pixels(style.borderTopLeftRadius),
        pixels(style.borderTopRightRadius),
        pixels(style.borderBottomRightRadius),
        pixels(style.borderBottomLeftRadius),
      ].map((radius) => Math.min(radius, width, height)) as [number, number, number, number],
      background: Number.parseInt(background.slice(1), 16),
    });
  };
  report();

  const nextFrame = (): Promise<number> => new Promise((resolve) => view.requestAnimationFrame(resolve));
  // A frame has been drawn when the next one begins.
  const whenPainted = (): Promise<void> =>
    fonts.ready
      .then(nextFrame)
      .then(nextFrame)
      .then(() => send({ type: 'painted', name }));
  view.addEventListener('resize', () => void whenPainted(), { once: true });
  const resizes = new view.ResizeObserver(report);
  resizes.observe(box);
  const states = new view.MutationObserver(report);
  states.observe(box, { attributes: true });
  const stopLook = useLook.subscribe(report);
  return () => {
    resizes.disconnect();
    states.disconnect();
    stopLook();
  };
}
