import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { preparePopup } from './blank-window';
import { Floating } from './Floating';
import { useOpenPopups } from './stores';

const STEP_BY_KEY: Record<string, 1 | -1> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };
const CONTROLS = ':is(button, input, [tabindex]):not(:disabled, [tabindex="-1"])';

/** A press on the bar may run an i3 command. Handing the focus back in the middle of it would undo a workspace switch. */
const COMMAND_MS = 120;

interface Props {
  /** The element of a bar that opened it. */
  anchor: HTMLElement;
  /** Asks to be unmounted. */
  onClose(): void;
  /** Its accessible name. */
  label: string;
  /** Style sheets as text. */
  sheets?: readonly string[];
  children: ReactNode;
}

/**
 * A window beside the bar, as large as its children, that has the keyboard until it is left.
 * The child marked `data-autofocus` starts with the focus. A child keeps a key for itself with `preventDefault`.
 */
export function Popup({ anchor, onClose, label, sheets, children }: Props): ReactNode {
  const [box, setBox] = useState<HTMLElement>();
  const close = useEffectEvent(onClose);

  useEffect(() => {
    useOpenPopups.setState(({ count }) => ({ count: count + 1 }));
    return () => useOpenPopups.setState(({ count }) => ({ count: count - 1 }));
  }, []);

  // Presses anywhere but on the bar are seen by the main process.
  useEffect(() => {
    const bar = anchor.ownerDocument;
    const isOnAnchor = (event: Event): boolean => anchor.contains(event.target as Node);
    let closing: number | undefined;
    const onPress = (event: Event): void => {
      if (isOnAnchor(event)) return;
      const opensAnother = (event.target as Element).closest('[aria-expanded]');
      if (opensAnother) close();
      else closing ??= window.setTimeout(() => close(), COMMAND_MS);
    };
    const onClick = (event: Event): void => {
      if (!isOnAnchor(event)) return;
      // Or the anchor would open it again.
      event.stopPropagation();
      close();
    };
    bar.addEventListener('mousedown', onPress, true);
    bar.addEventListener('click', onClick, true);
    return () => {
      window.clearTimeout(closing);
      bar.removeEventListener('mousedown', onPress, true);
      bar.removeEventListener('click', onClick, true);
      if (anchor.matches(':hover')) window.setTimeout(preparePopup);
    };
  }, [anchor]);

  useEffect(() => {
    if (!box) return;
    const stopWaiting = focusFirst(box);
    // On the document, as the element with the focus may be removed.
    const page = box.ownerDocument;
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && !event.defaultPrevented) close();
      else moveFocus(event, box);
    };
    page.addEventListener('keydown', onKey);
    return () => {
      stopWaiting();
      page.removeEventListener('keydown', onKey);
    };
  }, [box]);

  return (
    <Floating
      kind="popup"
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- the window is the dialog; nothing lies behind it
      role="dialog"
      aria-label={label}
      tabIndex={-1}
      anchor={anchor}
      sheets={sheets}
      onDismiss={onClose}
      onReady={setBox}
    >
      {children}
    </Floating>
  );
}

/** Has Tab, and the arrows that a control does not use itself, go round the controls in `box`. */
function moveFocus(event: KeyboardEvent, box: HTMLElement): void {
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
function focusFirst(box: HTMLElement): () => void {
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
