import type { KeyboardEvent } from 'react';

/** The item that a key leads to: the arrows go round, Home and End to the ends, a letter to the next that it begins. */
export function itemAfterKey(key: string, current: number, labels: readonly string[]): number | undefined {
  const count = labels.length;
  if (key === 'ArrowDown') return (current + 1) % count;
  if (key === 'ArrowUp') return (current + count - 1) % count;
  if (key === 'Home') return 0;
  if (key === 'End') return count - 1;
  if (!/^\S$/u.test(key)) return undefined;
  return labels
    .map((_, step) => (current + 1 + step) % count)
    .find((index) => labels[index]?.trim().toLowerCase().startsWith(key.toLowerCase()));
}

/** Moves the focus from one button of a list to another, past the icon buttons that stand beside them. */
export function moveInList(event: KeyboardEvent<HTMLElement>): void {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const buttons = [
    ...(event.currentTarget.parentElement?.querySelectorAll<HTMLElement>('button:not(.icon-button)') ?? []),
  ];
  const labels = buttons.map((button) => button.querySelector('bdi')?.textContent ?? '');
  const next = itemAfterKey(event.key, buttons.indexOf(event.currentTarget), labels);
  if (next === undefined) return;
  event.preventDefault();
  buttons[next]?.focus();
}
