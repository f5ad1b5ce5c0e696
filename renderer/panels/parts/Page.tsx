import { useEffect, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { FIRST_MOMENT_MS } from './Answers';
import { WayBack } from './Panel';

/** Gives the keyboard to the main control in `part`, or else to its first button. */
export function focusIn(part: Element | null): void {
  const main = part?.querySelector<HTMLElement>('[data-autofocus]') ?? part?.querySelector('button');
  main?.focus({ preventScroll: true });
}

/** A panel that has taken another's place in a popover. It takes the keyboard, and its header and Escape lead back. */
export function Page({ onBack, children }: { onBack(): void; children: ReactNode }): ReactNode {
  const page = useRef<HTMLDivElement>(null);
  const openedAtMs = useRef(0);
  useEffect(() => {
    openedAtMs.current = performance.now();
    const element = page.current;
    if (!element) return;
    const { ownerDocument } = element;
    // The control that has the keyboard may go, as a row does when its device is forgotten.
    const changes = new (ownerDocument.defaultView ?? window).MutationObserver(() => {
      if (ownerDocument.activeElement === ownerDocument.body) focusIn(element);
    });
    changes.observe(element, { childList: true, subtree: true });
    if (!element.contains(ownerDocument.activeElement)) focusIn(element);
    return () => changes.disconnect();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    // A held key acts once, and not again on the page that it has led to.
    if (event.repeat && event.key === 'Enter') event.preventDefault();
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    onBack();
  }

  // The second of a double click was aimed at the page before.
  function dropStrayClick(event: MouseEvent): void {
    if (event.detail > 1 && performance.now() - openedAtMs.current < FIRST_MOMENT_MS) event.stopPropagation();
  }

  return (
    <div ref={page} role="presentation" onKeyDown={onKeyDown} onClickCapture={dropStrayClick}>
      <WayBack value={onBack}>{children}</WayBack>
    </div>
  );
}
