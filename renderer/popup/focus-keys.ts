const STEP_BY_KEY: Record<string, 1 | -1> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };
const CONTROLS = ':is(button, input, [tabindex]):not(:disabled, [tabindex="-1"])';

/** Has Tab, and the arrows that a control does not use itself, go round the controls in `box`. */
export function moveFocus(event: KeyboardEvent, box: HTMLElement): void {
  if (event.defaultPrevented || event.ctrlKey || event.altKey || event.metaKey) return;
  const target = event.target as HTMLElement;
  const controls = [...box.querySelectorAll<HTMLElement>(CONTROLS)].filter((each) =>
    each.checkVisibility({ visibilityProperty: true }),
  );
  const current = controls.indexOf(target);
  const step = event.key === 'Tab' ? (event.shiftKey ? -1 : 1) : STEP_BY_KEY[event.key];
  if (!step || controls.length === 0) return;
  if (event.key === 'Tab') {
    // Chromium's own Tab would leave the page at either end, and is right everywhere else.
    if (target !== box && current !== (step > 0 ? controls.length - 1 : 0)) return;
  } else if (target.closest('input, [role="menu"]') || (target !== box && canScroll(target, event.key)))
    return;
  event.preventDefault();
  controls.at(current < 0 ? Math.min(step, 0) : (current + step) % controls.length)?.focus();
}

function canScroll(element: HTMLElement, key: string): boolean {
  const { scrollTop, scrollHeight, clientHeight } = element;
  const overflow = element.ownerDocument.defaultView?.getComputedStyle(element).overflowY;
  if (overflow !== 'auto' && overflow !== 'scroll') return false;
  if (key === 'ArrowUp') return scrollTop > 0;
  return key === 'ArrowDown' && scrollTop + clientHeight < scrollHeight - 1;
}

/** Focuses the child marked `data-autofocus`, also one that comes with a later reading. Returns a function that stops waiting. */
export function focusFirst(box: HTMLElement): () => void {
  const page = box.ownerDocument;
  const changes = new (page.defaultView ?? window).MutationObserver(offer);
  function offer(): void {
    const first = box.querySelector<HTMLElement>('[data-autofocus]');
    if (page.activeElement === box) first?.focus({ preventScroll: true });
    if (page.activeElement !== box) changes.disconnect();
  }
  box.focus({ preventScroll: true });
  changes.observe(box, { childList: true, subtree: true });
  offer();
  return () => changes.disconnect();
}
