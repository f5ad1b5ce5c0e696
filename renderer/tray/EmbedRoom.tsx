import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { groundUnder } from '../bar/grounds';
import { LAID_OUT } from '../bar/measure';
import { hexOf } from '../look/colors';
import { send, useTray } from './store';

/** Keeps room for the XEmbed icons, and tells the main process where it is and how large an icon is. */
export function EmbedRoom(): ReactNode {
  const count = useTray((state) => state.embeddedCount);
  const picture = useTray((state) => state.embeddedPicture);
  const first = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => (first.current ? reportRoom(first.current, count) : undefined), [count]);

  return (
    <div className="tray-embedded" data-foreign={count > 0 || undefined}>
      {/* There is always one, to be measured. */}
      {Array.from({ length: Math.max(count, 1) }, (_, index) => (
        <div key={index} ref={index === 0 ? first : undefined} className="tray-icon">
          {index === 0 && count > 0 && picture && (
            <img
              className="tray-picture"
              src={picture.url}
              alt=""
              style={{ width: inPixels(picture.width), height: inPixels(picture.height) }}
            />
          )}
        </div>
      ))}
    </div>
  );
}

const inPixels = (length: number): string => `calc(${length} * var(--device-pixel))`;

function reportRoom(icon: HTMLElement, count: number): () => void {
  const view = icon.ownerDocument.defaultView ?? window;
  const bar = icon.closest<HTMLElement>('.bar') ?? icon;
  let reported = '';
  const report = (): void => {
    const pixels = (length: number): number => Math.round(length * view.devicePixelRatio);
    const { x, y, height } = icon.getBoundingClientRect();
    const gap = Number.parseFloat(view.getComputedStyle(icon.parentElement ?? icon).columnGap) || 0;
    const { color, isEven } = groundUnder(icon, bar);
    const room = {
      x: pixels(x),
      y: pixels(y),
      iconPx: Math.max(pixels(height), 1),
      gapPx: pixels(gap),
      count,
      background: hexOf(color),
      isEven,
    };
    if (reported === JSON.stringify(room)) return;
    reported = JSON.stringify(room);
    send({ type: 'measured', bar: view.name, room });
  };
  report();

  const resizes = new view.ResizeObserver(report);
  resizes.observe(icon, { box: 'device-pixel-content-box' });
  if (count > 0) bar.addEventListener(LAID_OUT, report);
  return () => {
    resizes.disconnect();
    bar.removeEventListener(LAID_OUT, report);
  };
}
