import {
  ChevronDown,
  ChevronRight,
  ChevronUp,
  Circle,
  CircleDot,
  Square,
  SquareCheck,
  SquareMinus,
} from 'lucide-react';
import { useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import type { MenuEntry } from '../../electron/tray/contract';
import { Popup } from '../popup/Popup';
import { Icon } from './Icon';
import css from './menu.css?inline';
import { send } from './store';

const SHEETS = [css];
const ROLES = { command: 'menuitem', submenu: 'menuitem', check: 'menuitemcheckbox', radio: 'menuitemradio' };

interface Props {
  anchor: HTMLElement;
  title: string;
  entries: MenuEntry[];
  onClose(): void;
}

/** A tray item's menu. Submenus unfold in place and away from the bar, so that their entry stays under the pointer. */
export function Menu({ anchor, title, entries, onClose }: Props): ReactNode {
  const upwards = anchor.closest('[data-edge="bottom"]') !== null;
  return (
    <Popup anchor={anchor} label={title || 'Tray menu'} sheets={SHEETS} onClose={onClose}>
      <div
        ref={holdSteady}
        className="menu"
        data-upwards={upwards || undefined}
        role="menu"
        aria-label={title}
        tabIndex={-1}
        data-autofocus
        onKeyDown={moveFocus}
      >
        <Entries entries={entries} depth={0} upwards={upwards} onChosen={onClose} />
      </div>
    </Popup>
  );
}

interface Level {
  depth: number;
  upwards: boolean;
  onChosen(): void;
}

function Entries({ entries, ...level }: Level & { entries: MenuEntry[] }): ReactNode {
  // By position: some programs renumber their entries at every change, which would fold open submenus.
  return entries.map((entry, index) => <Entry key={index} entry={entry} {...level} />);
}

function Entry({ entry, depth, upwards, onChosen }: Level & { entry: MenuEntry }): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const { id: entryId, kind, label, enabled } = entry;
  if (kind === 'separator') return <hr className="menu-separator" />;
  const isSubmenu = kind === 'submenu';

  const activate = (): void => {
    if (isSubmenu) {
      if (!unfolded) send({ type: 'expand', entryId });
      return setUnfolded(!unfolded);
    }
    send({ type: 'choose', entryId });
    onChosen();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isSubmenu || event.key !== (unfolded ? 'ArrowLeft' : 'ArrowRight')) return;
    event.stopPropagation();
    activate();
  };

  const Chevron = unfolded ? (upwards ? ChevronUp : ChevronDown) : ChevronRight;
  const submenu = isSubmenu && unfolded && (
    <div className="submenu" role="menu" aria-label={label}>
      <Entries entries={entry.children} depth={depth + 1} upwards={upwards} onChosen={onChosen} />
    </div>
  );

  return (
    <div className="menu-group">
      {upwards && submenu}
      <button
        className="menu-entry"
        role={ROLES[kind]}
        disabled={!enabled}
        aria-checked={kind === 'check' || kind === 'radio' ? entry.checked : undefined}
        aria-expanded={isSubmenu ? unfolded : undefined}
        style={{ '--depth': depth } as CSSProperties}
        onClick={activate}
        onKeyDown={onKeyDown}
        onMouseMove={(event) => event.currentTarget.focus({ preventScroll: true })}
      >
        <span className="menu-mark">{markOf(entry)}</span>
        <span className="menu-label" dir="auto">
          {label}
        </span>
        {entry.shortcut && <span className="menu-shortcut">{entry.shortcut}</span>}
        {isSubmenu && <Chevron className="menu-icon" />}
      </button>
      {!upwards && submenu}
    </div>
  );
}

function markOf({ kind, checked, icon }: MenuEntry): ReactNode {
  if (kind !== 'check' && kind !== 'radio') return icon && <Icon icon={icon} className="menu-icon" />;
  const [on, off] = kind === 'check' ? [SquareCheck, Square] : [CircleDot, Circle];
  const Mark = checked === 'mixed' ? SquareMinus : checked ? on : off;
  return <Mark className="menu-icon" />;
}

/** Moves through a menu with the arrows, Home and End, or to the next entry that starts with a typed letter. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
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

/**
 * Keeps a menu's entries under the pointer when it loses rows. Its window would get narrower, and a scrolled menu would
 * slide back, so it holds on to its width, and until the pointer leaves, to the room that it has been scrolled through.
 * Returns a function that stops it.
 */
function holdSteady(menu: HTMLElement | null): (() => void) | undefined {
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
