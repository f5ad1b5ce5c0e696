import { flushSync } from 'react-dom';
import { useShortTexts } from './stores';

/**
 * Makes the bar fit its window. The title has already given way, through CSS. Then the blocks take their short form,
 * then they go, from the left, and last the workspaces scroll. Returns a function that stops it.
 */
export function keepFitted(bar: HTMLElement): () => void {
  const { ResizeObserver, MutationObserver } = bar.ownerDocument.defaultView ?? window;
  const resizes = new ResizeObserver(() => fit(bar));
  for (const part of [bar, ...bar.querySelectorAll('.title, .blocks')]) resizes.observe(part);
  // With the title at zero width, a change of the workspaces resizes nothing that is observed.
  const changes = new MutationObserver(() => bar.dataset['fit'] && fit(bar));
  changes.observe(bar.firstElementChild ?? bar, {
    subtree: true,
    childList: true,
    attributeFilter: ['data-state'],
  });
  return () => {
    resizes.disconnect();
    changes.disconnect();
  };
}

function fit(bar: HTMLElement): void {
  const overflows = (): boolean => bar.scrollWidth > bar.clientWidth;
  if (bar.dataset['fit']) {
    delete bar.dataset['fit'];
    for (const slot of bar.querySelectorAll<HTMLElement>('.slot[hidden]')) slot.hidden = false;
  }
  if (!overflows()) return;

  flushSync(() => useShortTexts.setState(true, true));
  bar.dataset['fit'] = 'short';
  const slots = [...bar.querySelectorAll<HTMLElement>('.slot')];
  // A status command marks nothing as essential, and its last block is most often the clock.
  const kept = slots.some(isEssential) ? isEssential : (slot: HTMLElement) => slot === slots.at(-1);
  let excess = bar.scrollWidth - bar.clientWidth;
  for (const [slot, width] of slots.map((each) => [each, each.offsetWidth] as const)) {
    if (excess <= 0) break;
    if (kept(slot)) continue;
    slot.hidden = true;
    excess -= width;
  }
  if (!overflows()) return;

  bar.dataset['fit'] = 'crowded';
  const current = bar.querySelector<HTMLElement>(
    '.workspace[data-state="focused"], .workspace[data-state="visible"]',
  );
  const list = current?.parentElement;
  if (list) list.scrollLeft = current.offsetLeft - (list.clientWidth - current.offsetWidth) / 2;
}

function isEssential(slot: HTMLElement): boolean {
  return 'essential' in slot.dataset;
}
