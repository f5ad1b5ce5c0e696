import { useState, type MouseEvent, type ReactNode, type WheelEvent } from 'react';
import type { TrayItem } from '../../electron/tray/contract';
import { notchCounter } from '../wheel';
import { charactersOf } from '../../system/data/characters';
import { Icon } from './Icon';
import { Menu } from './Menu';
import { send, useTray } from './store';

const BUTTONS = ['left', 'middle', 'right'] as const;

/** A StatusNotifierItem, and its menu while that is open. */
export function Item({ item }: { item: TrayItem }): ReactNode {
  const { id: itemId, icon, overlay, title } = item;
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const menu = useTray((state) => (state.menu?.itemId === itemId ? state.menu : undefined));
  const [notchesOf] = useState(notchCounter);
  const closeMenu = (): void => send({ type: 'close-menu', itemId });

  // On release: a program that opens a menu of its own needs the pointer, which is ours while a button is down.
  const onClick = (event: MouseEvent): void => {
    const button = BUTTONS[event.button];
    if (menu?.entries?.length) closeMenu();
    else if (button) send({ type: 'click', itemId, button });
  };

  const onWheel = ({ nativeEvent }: WheelEvent): void => {
    for (const direction of notchesOf(nativeEvent)) send({ type: 'scroll', itemId, direction });
  };

  return (
    <>
      <button
        ref={setAnchor}
        className="tray-item"
        data-attention={item.needsAttention || undefined}
        data-tooltip={item.tooltip}
        aria-label={title || 'Tray item'}
        aria-expanded={Boolean(menu?.entries?.length)}
        onClick={onClick}
        onAuxClick={onClick}
        onWheel={onWheel}
      >
        <span className="tray-icon">
          {icon ? (
            <Icon icon={icon} className="tray-image" />
          ) : (
            <span className="tray-initial">{charactersOf(title)[0] ?? '?'}</span>
          )}
          {overlay && <Icon icon={overlay} className="tray-overlay" />}
        </span>
        {item.label && <span className="tray-label">{item.label}</span>}
      </button>

      {anchor && menu?.entries && menu.entries.length > 0 && (
        <Menu anchor={anchor} title={title} entries={menu.entries} onClose={closeMenu} />
      )}
    </>
  );
}
