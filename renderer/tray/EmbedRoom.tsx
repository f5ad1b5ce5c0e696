import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useLook } from '../look/apply';
import { send, useTray } from './store';

/** Keeps room for the XEmbed icons, and tells the main process where it is and how large an icon is. */
export function EmbedRoom(): ReactNode {
  const count = useTray((state) => state.embeddedCount);
  const first = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => (first.current ? reportRoom(first.current, count > 0) : undefined), [count]);

  return (
    <div className="tray-embedded" data-foreign={count > 0 || undefined}>
      {/* There is always one, to be measured. */}
      {Array.from({ length: Math.max(count, 1) }, (_, index) => (
        <div key={index} ref={index === 0 ? first : undefined} className="tray-icon" />
      ))}
    </div>
  );
}

function reportRoom(icon: HTMLElement, inUse: boolean): () => void {
  const view = icon.ownerDocument.defaultView ?? window;
  let reported = '';
  const report = (): void => {
    const pixels = (length: number): number => Math.round(length * view.devicePixelRatio);
    const { x, y, height } = icon.getBoundingClientRect();
    const gap = Number.parseFloat(view.getComputedStyle(icon.parentElement ?? icon).columnGap) || 0;
    const room = { x: pixels(x), y: pixels(y), iconPx: Math.max(pixels(height), 1), gapPx: pixels(gap) };
    if (reported === JSON.stringify(room)) return;
    reported = JSON.stringify(room);
    send({ type: 'measured', bar: view.name, room });
  };
  report();

  const resizes = new view.ResizeObserver(report);
  resizes.observe(icon, { box: 'device-pixel-content-box' });
  // Nothing tells of a move, but the room moves only when something around it changes its size.
  for (let around = icon.parentElement; around && inUse; around = around.parentElement) {
    for (const part of around.children) if (part !== icon) resizes.observe(part);
  }
  const stopLook = useLook.subscribe(report);
  return () => {
    resizes.disconnect();
    stopLook();
  };
}
