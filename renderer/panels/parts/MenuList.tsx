import type { ReactNode } from 'react';
import { moveInList } from './list-keys';

export interface MenuEntry {
  label: string;
  icon?: ReactNode;
  /** Shown faintly at the right. */
  note?: string;
  /** It can be reached and read, but not chosen. */
  isDisabled?: boolean;
}

interface Props {
  label: string;
  entries: readonly MenuEntry[];
  onChoose(index: number): void;
}

/** Things to do. In a popover the first has the focus, which the arrows, a first letter and the pointer move. */
export function MenuList({ label, entries, onChoose }: Props): ReactNode {
  const hasIcons = entries.some(({ icon }) => icon);
  return (
    <div className="entries" role="menu" aria-label={label}>
      {entries.map((entry, index) => (
        <button
          key={index}
          className="entry"
          role="menuitem"
          aria-disabled={entry.isDisabled || undefined}
          data-autofocus={index === 0 || undefined}
          // A held Enter chooses once, and not again in the menu that it has led to.
          onKeyDown={(event) =>
            event.repeat && event.key === 'Enter' ? event.preventDefault() : moveInList(event)
          }
          onPointerMove={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
          onClick={() => entry.isDisabled || onChoose(index)}
        >
          {hasIcons && (
            <span className="entry-icon" aria-hidden>
              {entry.icon}
            </span>
          )}
          <bdi className="entry-label">{entry.label}</bdi>
          {entry.note && <bdi className="entry-note">{entry.note}</bdi>}
        </button>
      ))}
    </div>
  );
}
