import {
  Bluetooth,
  Gamepad2,
  Headphones,
  Headset,
  Keyboard,
  Laptop,
  Mouse,
  Printer,
  Smartphone,
  Speaker,
  Tablet,
  type LucideIcon,
} from 'lucide-react';
import { createElement, type ComponentProps, type ReactNode } from 'react';
import { moveInList } from '../parts/list-keys';

/** By the icon names that BlueZ gives. */
const ICONS = new Map<string | null, LucideIcon>([
  ['audio-card', Speaker],
  ['audio-headphones', Headphones],
  ['audio-headset', Headset],
  ['computer', Laptop],
  ['input-gaming', Gamepad2],
  ['input-keyboard', Keyboard],
  ['input-mouse', Mouse],
  ['input-tablet', Tablet],
  ['phone', Smartphone],
  ['printer', Printer],
]);

interface Props extends ComponentProps<'button'> {
  device: { name: string; kind: string | null };
  status: string;
  isFirst: boolean;
}

/** A row of a list of devices. Its children stand at the right. */
export function DeviceButton({ device, status, isFirst, children, ...attributes }: Props): ReactNode {
  return (
    <button
      className="entry device"
      data-autofocus={isFirst || undefined}
      onKeyDown={moveInList}
      onPointerMove={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
      {...attributes}
    >
      <span className="device-icon">
        {createElement(ICONS.get(device.kind) ?? Bluetooth, { 'aria-hidden': true })}
      </span>
      <span className="device-text">
        <bdi className="entry-label">{device.name}</bdi>
        <span className="device-status">{status}</span>
      </span>
      {children}
    </button>
  );
}
