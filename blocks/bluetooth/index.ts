import { Bluetooth, BluetoothConnected, BluetoothOff } from 'lucide';
import type { BluetoothDevice, BluetoothParams, BluetoothValue } from '../../collectors/bluetooth';
import type { SearchAction } from '../../collectors/bluetooth/search';
import { percent } from '../../format/units';
import type { Effect } from '../action';
import { defineBlock } from '../block-type';
import { option, required } from '../options';
import { chargeState } from './charge';

const DEVICE = { device: required(option.text(undefined, "A paired device's name or address.")) };

function connectedOf({ devices }: BluetoothValue): BluetoothDevice[] {
  return devices.filter(({ connected }) => connected);
}

function lowestCharge(reading: BluetoothValue): number | null {
  const charges = connectedOf(reading).flatMap((device) => device.percent ?? []);
  return charges.length > 0 ? Math.min(...charges) : null;
}

function onSearch({ adapter }: BluetoothParams, act: SearchAction): Effect<'bluetooth'> {
  return { on: 'bluetooth_search', params: { adapter }, act };
}

export const bluetooth = defineBlock({
  title: 'Bluetooth',
  tag: 'BT',
  summary:
    'Whether [Bluetooth](built-in-blocks.md#bluetooth) is on, and the connected devices with their charge. Degraded when one has 20% or less, and bad at 10%.',
  options: {
    format: option.format(
      '{if count > 1}%count devices{elif connected}{device cut=24}{else}on{end}{if percentage >= 0} %percentage{end}',
      'The text.',
    ),
    format_off: option.format('off', 'The text while Bluetooth is off.'),
    adapter: option.text(undefined, 'An adapter, such as `hci1`. All of them if unset.'),
  },
  collector: 'bluetooth',
  panel: 'bluetooth',
  params: ({ adapter }) => ({ adapter }),
  intervalSeconds: () => Infinity,
  values: {
    device: {
      kind: 'text',
      doc: 'The names of the connected devices, with commas between them.',
      get: (reading) =>
        connectedOf(reading)
          .map(({ name }) => name)
          .join(', '),
    },
    count: {
      kind: 'number',
      doc: 'How many devices are connected.',
      get: (reading) => connectedOf(reading).length,
    },
    percentage: { kind: 'percent', doc: 'The lowest charge among them.', get: lowestCharge },
    connected: {
      kind: 'flag',
      doc: 'A device is connected.',
      isState: true,
      get: (reading) => connectedOf(reading).length > 0,
    },
    off: {
      kind: 'flag',
      doc: 'Bluetooth is off.',
      isState: true,
      get: ({ powered }) => !powered,
    },
  },
  shortFormat: '{if off}off{elif percentage >= 0}%percentage{elif connected}%count{else}on{end}',
  present(reading) {
    if (!reading.powered) {
      const tooltip = reading.blocked ? 'Bluetooth is blocked by rfkill' : 'Bluetooth is off';
      return { format: 'format_off', icon: { name: 'bluetooth-off', shapes: BluetoothOff }, tooltip };
    }
    const lines = connectedOf(reading).map((device) =>
      device.percent === null ? device.name : `${device.name}: ${percent(device.percent)}`,
    );
    if (lines.length === 0)
      return {
        icon: { name: 'bluetooth', shapes: Bluetooth },
        tooltip: 'Bluetooth is on, with no device connected',
      };
    return {
      icon: { name: 'bluetooth-connected', shapes: BluetoothConnected },
      state: chargeState(lowestCharge(reading)),
      tooltip: ['Connected by Bluetooth', ...lines].join('\n'),
    };
  },
  actions: {
    on: { doc: 'Turns Bluetooth on.', run: () => ({ act: { type: 'power', on: true } }) },
    off: { doc: 'Turns it off.', run: () => ({ act: { type: 'power', on: false } }) },
    toggle: { doc: 'Turns it on or off.', run: () => ({ act: { type: 'power', on: 'toggle' } }) },
    connect: {
      doc: 'Connects a paired device.',
      takes: DEVICE,
      run: ({ args }) => ({ act: { type: 'connect', device: args.device, on: true } }),
    },
    disconnect: {
      doc: 'Disconnects a device.',
      takes: DEVICE,
      run: ({ args }) => ({ act: { type: 'connect', device: args.device, on: false } }),
    },
    toggle_device: {
      doc: 'Connects or disconnects a device.',
      takes: DEVICE,
      run: ({ args }) => ({ act: { type: 'connect', device: args.device, on: 'toggle' } }),
    },
    forget: {
      doc: 'Unpairs a device.',
      takes: DEVICE,
      run: ({ args }) => ({ act: { type: 'forget', device: args.device } }),
    },
  },
  popoverActions: {
    pair: {
      doc: 'Begins to pair a device that the search has found.',
      takes: { address: required(option.text(undefined, 'Its address.')) },
      run: ({ args, options }) => onSearch(options, { type: 'pair', address: args.address }),
    },
    confirm_pairing: {
      doc: 'Says that the device shows the same code as the popover.',
      run: ({ options }) => onSearch(options, { type: 'confirm' }),
    },
    cancel_pairing: {
      doc: 'Gives up the pairing.',
      run: ({ options }) => onSearch(options, { type: 'cancel' }),
    },
  },
});
