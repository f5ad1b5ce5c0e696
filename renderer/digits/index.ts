import type { DigitsContract } from '../../electron/digits/contract';
import type { Rect } from '../../i3/protocol';
import { useBlocks } from '../bar/stores';
import { connect } from '../connect';
import { useLook } from '../look/store';
import { surveyOf } from './survey';

const { useStore: useDigits, send } = connect<DigitsContract>('digits');

/** A bar's part in the copying of digits, which is the work of electron/digits. Returns a function that stops it. */
export function helpCopyDigits(bar: HTMLElement, name: string): () => void {
  const view = bar.ownerDocument.defaultView ?? window;
  let marker: HTMLElement | undefined;
  let frameAtMs: number | undefined;
  const awaitFrame = (): void => {
    frameAtMs = undefined;
    if (useDigits.getState().request) view.requestAnimationFrame(() => (frameAtMs = performance.now()));
  };
  const stopDigits = useDigits.subscribe(({ request, overdrawn }, before) => {
    const area = overdrawn !== before.overdrawn && overdrawn?.areas[name];
    if (area) {
      marker?.remove();
      marker = markForPainting(bar.ownerDocument, area);
    }
    if (!request || request === before.request) return;
    const frameAgeMs = frameAtMs === undefined ? undefined : performance.now() - frameAtMs;
    send({ serial: request.serial, bar: name, frameAgeMs, ...surveyOf(bar, request.blocks) });
  });
  const stops = [stopDigits, useBlocks.subscribe(awaitFrame), useLook.subscribe(awaitFrame)];
  return () => stops.forEach((stop) => stop());
}

/** Chromium paints the whole box of a new element that has a gradient, even a clear one. */
function markForPainting(page: Document, { x, y, width, height }: Rect): HTMLElement {
  const scale = page.defaultView?.devicePixelRatio ?? 1;
  const marker = page.createElement('div');
  marker.style.cssText = `all: initial; position: absolute; pointer-events: none; background: linear-gradient(#0000, #0000);
    left: ${(x - 1) / scale}px; top: ${(y - 1) / scale}px; width: ${(width + 2) / scale}px; height: ${(height + 2) / scale}px`;
  return page.documentElement.appendChild(marker);
}
