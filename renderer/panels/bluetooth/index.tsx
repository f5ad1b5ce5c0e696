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
import { createElement, type ReactNode } from 'react';
import type declared from '../../../blocks/bluetooth/panel';
import { percent } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { moveInList } from '../parts/list-keys';
import { Meter } from '../parts/Meter';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Switch } from '../parts/Switch';
import sheet from './bluetooth.css?inline';

type Props = PanelProps<typeof declared>;
type Device = Props['data']['devices'][number];

const PANEL = { name: 'bluetooth', title: 'Bluetooth', icon: Bluetooth };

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

function BluetoothPanel({ data: { bluetooth, devices }, act }: Props): ReactNode {
  if (bluetooth?.status !== 'ok') return <EmptyPanel {...PANEL} reading={bluetooth} />;
  const { powered, blocked } = bluetooth.value;
  const hasList = powered && devices.length > 0;
  return (
    <Panel
      {...PANEL}
      controls={
        <Switch
          label="Bluetooth"
          isOn={powered}
          isMain={!powered}
          onChange={(isOn) => act(isOn ? 'on' : 'off')}
        />
      }
    >
      {hasList ? (
        <fieldset className="entries devices" aria-label="Paired devices">
          {devices.map((device, index) => (
            <DeviceButton
              key={device.address}
              device={device}
              isFirst={index === 0}
              onClick={() => act(device.connected ? 'disconnect' : 'connect', { device: device.address })}
            />
          ))}
        </fieldset>
      ) : (
        <p className="muted">
          {powered
            ? 'No device is paired.'
            : blocked
              ? 'Bluetooth is blocked by rfkill.'
              : 'Bluetooth is off.'}
        </p>
      )}
    </Panel>
  );
}

function statusOf({ connected, busy }: Device): string {
  if (busy) return connected ? 'Disconnecting…' : 'Connecting…';
  return connected ? 'Connected' : 'Not connected';
}

function DeviceButton({
  device,
  isFirst,
  onClick,
}: {
  device: Device;
  isFirst: boolean;
  onClick(): void;
}): ReactNode {
  return (
    <button
      className="entry device"
      aria-pressed={device.connected}
      data-autofocus={isFirst || undefined}
      onKeyDown={moveInList}
      onPointerMove={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
      onClick={onClick}
    >
      <span className="device-icon">
        {createElement(ICONS.get(device.kind) ?? Bluetooth, { 'aria-hidden': true })}
      </span>
      <span className="device-text">
        <bdi className="entry-label">{device.name}</bdi>
        <span className="device-status">{statusOf(device)}</span>
      </span>
      {device.percent !== null && (
        <span className="device-charge">
          {percent(device.percent)}
          <span aria-hidden>
            <Meter label="Charge" percent={device.percent} state={device.state} />
          </span>
        </span>
      )}
    </button>
  );
}

export default { title: PANEL.title, Content: BluetoothPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
