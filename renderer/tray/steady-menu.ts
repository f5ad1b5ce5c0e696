/**
 * Keeps a menu's entries under the pointer when it loses rows. Its window would get narrower, and a scrolled menu would
 * slide back, so it holds on to its width, and until the pointer leaves, to the room that it has been scrolled through.
 * Returns a function that stops it.
 */
export function holdSteady(menu: HTMLElement | null): (() => void) | undefined {
  const scroller = menu?.parentElement;
  if (!menu || !scroller) return undefined;

  // A menu on a bottom bar is scrolled from the bottom, with negative offsets. It still opens at its first entry.
  const opening = new (menu.ownerDocument.defaultView ?? window).ResizeObserver(() => {
    scroller.scrollTop = -scroller.scrollHeight;
  });
  opening.observe(scroller);

  const holdHeight = (): void => {
    const scrolled = Math.abs(scroller.scrollTop);
    const isNeeded = scroller.matches(':hover') && (scrolled > 0 || menu.style.minHeight !== '');
    menu.style.minHeight = isNeeded ? `${scrolled + scroller.clientHeight}px` : '';
  };
  const beforeInput = (): void => {
    opening.disconnect();
    scroller.style.minWidth = `${scroller.getBoundingClientRect().width}px`;
    holdHeight();
  };

  const listening = new AbortController();
  const options = { passive: true, signal: listening.signal };
  for (const input of ['mousedown', 'keydown', 'wheel']) {
    scroller.addEventListener(input, beforeInput, { ...options, capture: true });
  }
  scroller.addEventListener('scroll', holdHeight, options);
  scroller.addEventListener('mouseleave', () => (menu.style.minHeight = ''), options);
  return () => {
    opening.disconnect();
    listening.abort();
  };
}
