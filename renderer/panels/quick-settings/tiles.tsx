import { Bell, BellOff, Bluetooth, BluetoothOff, Coffee, Gauge, Leaf, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import type bluetooth from '../../../blocks/bluetooth/panel';
import type keepAwake from '../../../blocks/keep-awake/panel';
import type notifications from '../../../blocks/notifications/panel';
import type powerProfile from '../../../blocks/power-profile/panel';
import { lookUp } from '../../../system/data/look-up';
import type { PanelProps } from '../drawing';
import { summaryOf, Tile } from './Tile';

const PROFILE_ICONS = { 'power-saver': Leaf, performance: Zap };

export function BluetoothTile({ data, act }: PanelProps<typeof bluetooth>): ReactNode {
  return (
    <Tile
      title="Bluetooth"
      page="bluetooth"
      reading={data.bluetooth}
      look={({ powered, blocked, devices }) => ({
        icon: powered ? Bluetooth : BluetoothOff,
        isOn: powered,
        note: powered
          ? (summaryOf(devices.filter(({ connected }) => connected)) ?? 'On')
          : blocked
            ? 'Blocked'
            : 'Off',
        toggle: () => act(powered ? 'off' : 'on'),
      })}
    />
  );
}

export function PowerProfileTile({ data, act }: PanelProps<typeof powerProfile>): ReactNode {
  return (
    <Tile
      title="Power profile"
      page="power-profile"
      reading={data.daemon}
      look={({ profile }) => ({
        icon: lookUp(PROFILE_ICONS, profile) ?? Gauge,
        isOn: profile !== 'balanced',
        note: data.choices.find(({ isChosen }) => isChosen)?.label ?? profile,
        toggle: () => act('set', { profile: profile === 'balanced' ? 'power-saver' : 'balanced' }),
      })}
    />
  );
}

export function DoNotDisturbTile({ data, act }: PanelProps<typeof notifications>): ReactNode {
  return (
    <Tile
      title="Do not disturb"
      page="notifications"
      reading={data.dunst}
      look={({ paused, waiting }) => ({
        icon: paused ? BellOff : Bell,
        isOn: paused,
        note: paused ? (waiting ? `${waiting} waiting` : 'On') : 'Off',
        toggle: () => act(paused ? 'resume' : 'pause'),
      })}
    />
  );
}

export function KeepAwakeTile({ data, act }: PanelProps<typeof keepAwake>): ReactNode {
  return (
    <Tile
      title="Keep awake"
      reading={data.awake}
      look={({ on }) => ({
        icon: Coffee,
        isOn: on,
        note: on ? 'On' : 'Off',
        toggle: () => act(on ? 'off' : 'on'),
      })}
    />
  );
}
