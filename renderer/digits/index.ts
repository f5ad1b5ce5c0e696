import type { DigitsContract } from '../../electron/digits/contract';
import type { Rect } from '../../i3/protocol';
import { connect } from '../connect';
import { surveyOf } from './survey';

const { useStore: useDigits, send } = connect<DigitsContract>('digits');

/** A bar's part in the copying of digits, which is the work of electron/digits. Returns a function that stops it. */
export function helpCopyDigits(bar: HTMLElement, name: string): () => void {
  let marker: HTMLElement | undefined;
  return useDigits.subscribe(({ request, overdrawn }, before) => {
    const area = overdrawn !== before.overdrawn && overdrawn?.areas[name];
    if (area) {
      marker?.remove();
      marker = markForPainting(bar.ownerDocument, area);
    }
    if (request && request !== before.request)
      send({ serial: request.serial, bar: name, ...surveyOf(bar, request.blocks) });
  });
}

/** Chromium paints the whole box of a new element that has a gradient, even a clear one. */
function markForPainting(page: Document, { x, y, width, height }: Rect): HTMLElement {
  const scale = page.defaultView?.devicePixelRatio ?? 1;
  const marker = page.createElement('div');
  marker.style.cssText = `all: initial; position: absolute; pointer-events: none; background: linear-gradient(#0000, #0000);
    left: ${(x - 1) / scale}px; top: ${(y - 1) / scale}px; width: ${(width + 2) / scale}px; height: ${(height + 2) / scale}px`;
  return page.documentElement.appendChild(marker);
}
