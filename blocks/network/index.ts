import { EthernetPort, Globe, Unplug } from 'lucide';
import type { TrafficValue } from '../../collectors/traffic';
import { padNumber, type NumberStyle } from '../../format/quantity';
import { rateParts, type RateUnit } from '../../format/rate';
import { UNKNOWN } from '../../format/units';
import { defineBlock } from '../block-type';
import { option } from '../options';
import { alphaOption, blend } from '../smoothing';
import type { ValueSpec, ValueSpecs } from '../values';
import { LIST_ACTIONS, WIFI_ACTIONS } from './actions';
import { ADDRESSING_VALUES } from './addressing';

const FORMAT = '%down ↓ %up ↑';
const WIDEST_TEXT = '000 MB/s ↓ 000 MB/s ↑';
const DOWN = {
  format: 'format_down',
  keepsPanel: true,
  state: 'bad',
  icon: { name: 'offline', shapes: Unplug },
} as const;

interface RateOptions {
  unit: RateUnit | 'auto';
  decimals: number | undefined;
}

type Rate = (traffic: TrafficValue) => number | null;

const received: Rate = (traffic) => traffic.rxBytesPerSecond;
const sent: Rate = (traffic) => traffic.txBytesPerSecond;
const both: Rate = ({ rxBytesPerSecond: rx, txBytesPerSecond: tx }) =>
  rx === null || tx === null ? null : rx + tx;

function rate(doc: string, get: Rate, own: NumberStyle = {}): ValueSpec<TrafficValue, RateOptions> {
  const style = ({ unit, decimals }: RateOptions): NumberStyle =>
    unit === 'auto'
      ? { digits: decimals, width: 3 + (decimals ? decimals + 1 : 0), ...own }
      : { digits: decimals, unit, ...own };
  return {
    kind: 'bytesPerSecond',
    doc,
    get,
    style,
    unknown: (_traffic, options) =>
      padNumber(UNKNOWN, style(options)) + (own.bare ? '' : ` ${rateParts(null, options.unit).unit}`),
  };
}

const [WEAKEST_DBM, STRONGEST_DBM] = [-90, -20];

function text(field: 'ipv4' | 'ipv6' | 'mac' | 'ssid', doc: string): ValueSpec<TrafficValue> {
  return { kind: 'text', doc, get: ({ details }) => details?.[field] ?? '' };
}

/** The values that are read only for a block that uses one of them. */
const DETAIL_VALUES: ValueSpecs<TrafficValue> = {
  ipv4: text('ipv4', 'Its first IPv4 address, if any.'),
  ipv6: text('ipv6', 'Its first IPv6 address, if any.'),
  mac: text('mac', 'Its hardware address.'),
  essid: text('ssid', "The Wi-Fi network's name; empty on a wire."),
  strength: {
    kind: 'percent',
    doc: 'The Wi-Fi signal, from 0% at -90 dBm to 100% at -20 dBm.',
    get({ details }) {
      const dbm = details?.signalDbm ?? null;
      if (dbm === null) return null;
      return Math.min(Math.max((100 * (dbm - WEAKEST_DBM)) / (STRONGEST_DBM - WEAKEST_DBM), 0), 100);
    },
  },
  speed: {
    kind: 'bitsPerSecond',
    doc: "The link's speed.",
    get: ({ details }) => details?.bitsPerSecond ?? null,
  },
};

export const network = defineBlock({
  title: 'Network',
  tag: 'NET',
  summary: "An interface's download and upload rates. Bad when it is not connected.",
  options: {
    interface: option.text(undefined, "An interface's name. The one that leads to the internet if unset."),
    kind: option.choice(
      ['ethernet', 'wireless'],
      undefined,
      'Without an `interface`, takes the first card of this kind that is connected.',
    ),
    path_to_rx: option.path(undefined, 'A file that counts the bytes received, in place of an interface.'),
    path_to_tx: option.path(undefined, 'A file that counts the bytes sent.'),
    format: option.format(FORMAT, 'The text while connected.'),
    format_down: option.format('offline', 'The text while not connected.'),
    format_disconnected: option.format(
      undefined,
      'The text while the interface is there but not connected. `format_down` is then only for one that is missing; if that is empty, only for one that never was there.',
    ),
    unit: option.choice(
      ['auto', 'B', 'kB', 'MB', 'GB', 'KiB', 'MiB', 'kb', 'Mb'],
      'auto',
      'The unit of the rates, in bytes (`B`) or bits (`b`) a second. `auto` picks kB, MB or GB and pads to a steady width.',
    ),
    decimals: option.integer(
      undefined,
      'Digits after the point. If unset, one below 10 MB/s or GB/s, and otherwise none.',
      { min: 0, max: 6 },
    ),
    alpha: alphaOption,
    sparkline: option.flag(false, 'Draws the recent rates beside the text in the dock.'),
  },
  collector: 'traffic',
  panel: 'network',
  params: (options, used) => ({
    interface: options.interface ?? (options.kind && '_first_'),
    ...(options.kind && { kind: options.kind }),
    ...((options.format_disconnected !== undefined || used.some((name) => name in DETAIL_VALUES)) && {
      details: true,
    }),
    ...(options.format_disconnected !== undefined && options.format_down === '' && { remembers: true }),
    rxPath: options.path_to_rx,
    txPath: options.path_to_tx,
  }),
  smooth(shown, next, { alpha }) {
    if (shown.name !== next.name) return next;
    const rate = (old: number | null, fresh: number | null): number | null =>
      old === null || fresh === null ? fresh : blend(old, fresh, alpha);
    return {
      ...next,
      rxBytesPerSecond: rate(shown.rxBytesPerSecond, next.rxBytesPerSecond),
      txBytesPerSecond: rate(shown.txBytesPerSecond, next.txBytesPerSecond),
    };
  },
  values: {
    down: rate(
      'The download rate, such as `12 kB/s`. It has `–` for a number until there are two samples.',
      received,
    ),
    up: rate('The upload rate.', sent),
    down_value: rate('The download rate without its unit.', received, { bare: true, width: 0 }),
    up_value: rate('The upload rate without its unit.', sent, { bare: true, width: 0 }),
    interface: { kind: 'text', doc: "The interface's name.", get: ({ name }) => name ?? '?' },
    ip: {
      kind: 'text',
      doc: "The interface's first address, or `no IP`.",
      get: ({ address }) => address ?? 'no IP',
    },
    ...ADDRESSING_VALUES,
    total: rate('Both rates together.', both),
    ...DETAIL_VALUES,
  },
  shortFormat: '%down ↓',
  sparkline: 'total',
  present: ({ name, kind, address, details }, { format, format_disconnected, unit, min_width }) => ({
    icon: kind === 'ethernet' ? { name: 'ethernet', shapes: EthernetPort } : { name: 'globe', shapes: Globe },
    tooltip: name === null ? undefined : `${name}: ${address ?? 'no address'}`,
    // In most fonts M is wider than k, and a digit wider than a point.
    minWidth: min_width ?? (format !== FORMAT || unit !== 'auto' ? undefined : WIDEST_TEXT),
    ...(details?.isUp === false && {
      ...DOWN,
      format: format_disconnected === undefined ? 'format_down' : 'format_disconnected',
      isDown: true,
      tooltip: `${name}: not connected`,
    }),
  }),
  presentAbsent: () => DOWN,
  actions: WIFI_ACTIONS,
  popoverActions: LIST_ACTIONS,
});
