import type { KeyboardEvent } from 'react';

/** Moves through a menu with the arrows, Home and End, or to the next entry that starts with a typed letter. */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const focused = event.target as HTMLElement;
  const entries = [...event.currentTarget.querySelectorAll<HTMLElement>('.menu-entry:enabled')];
  const at = entries.indexOf(focused);
  const fromNext = [...entries.slice(at + 1), ...entries.slice(0, at + 1)];
  const byKey: Record<string, Element | null | undefined> = {
    ArrowDown: fromNext[0],
    ArrowUp: entries.at(Math.max(at, 0) - 1),
    ArrowLeft: focused.closest('.submenu')?.parentElement?.querySelector(':scope > .menu-entry'),
    ArrowRight: focused.parentElement?.querySelector(':scope > .submenu .menu-entry:enabled'),
    Home: entries[0],
    End: entries.at(-1),
  };
  const letter = /^\S$/u.test(event.key) ? event.key.toLowerCase() : undefined;
  const next = letter
    ? fromNext.find((entry) => entry.textContent.toLowerCase().startsWith(letter))
    : byKey[event.key];
  if (!next) return;
  event.preventDefault();
  (next as HTMLElement).focus();
}
