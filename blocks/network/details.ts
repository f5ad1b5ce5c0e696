import type { TrafficValue } from '../../collectors/traffic';
import type { ValueSpec, ValueSpecs } from '../values';

const [WEAKEST_DBM, STRONGEST_DBM] = [-90, -20];

function text(field: 'ipv4' | 'ipv6' | 'mac' | 'ssid', doc: string): ValueSpec<TrafficValue> {
  return { kind: 'text', doc, get: ({ details }) => details?.[field] ?? '' };
}

/** The values that are read only for a block that uses one of them. */
export const DETAIL_VALUES: ValueSpecs<TrafficValue> = {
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
