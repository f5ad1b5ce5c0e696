import type { NetworkInterface } from '../../collectors/network';
import type { Reading } from '../../collectors/reading';
import type { WirelessValue } from '../../collectors/wireless';
import { valueOf } from '../../system/data/value-of';
import type { Points } from '../../history/points';
import { definePanel, isPresent, type Gathering } from '../panel';

interface NetworkData {
  /** Only the notable ones. */
  interfaces: Reading<NetworkInterface[]> | undefined;
  /** Received and sent bytes per second. */
  graphs: { name: string; points: Points }[];
  radios: WirelessValue[];
  /** As the default block has it: a link may be up, and lead nowhere. */
  isOffline?: boolean;
}

function gatherTraffic({ read, allInBar, history, range, now }: Gathering): NetworkData {
  const network = read('network', {});
  const traffic = allInBar('traffic');
  const radiosInBar = allInBar('wireless', 'slow');
  if (network?.status !== 'ok') return { interfaces: network, graphs: [], radios: [] };
  // A block has a meter of its own, which reads the counters a moment apart.
  const interfaces = history.recordedOf(network.value).map((each) => {
    const { rxBytesPerSecond, txBytesPerSecond } = traffic.find(({ name }) => name === each.name) ?? each;
    return { ...each, rxBytesPerSecond, txBytesPerSecond };
  });
  const radioOf = (name: string): WirelessValue | undefined =>
    radiosInBar.find((radio) => radio.name === name) ??
    valueOf(read('wireless', { interface: name, noise: false }, 'slow'));
  const connected = interfaces.filter(({ up }) => up);
  return {
    interfaces: { status: 'ok', value: interfaces },
    isOffline: read('traffic', {})?.status === 'absent',
    graphs: connected.map(({ name }) => ({ name, points: history.trackOf(name).points(range, now) })),
    radios: connected.flatMap(({ name, kind }) => (kind === 'wireless' && radioOf(name)) || []),
  };
}

export default definePanel({
  block: 'network',
  gather(from) {
    // The dashboard stays open for long, and must not keep the card scanning.
    const hasWifi = !from.inDashboard && from.blocks.clicked?.config.type !== 'ethernet';
    return {
      ...gatherTraffic(from),
      wifi: hasWifi ? from.read('wifi', { scans: true }, 'events') : undefined,
      profiles: from.inDashboard ? undefined : from.read('vpn_profiles', {}, 'events'),
    };
  },
  copyable: ({ interfaces }) =>
    (valueOf(interfaces) ?? []).flatMap(({ addresses }) => addresses.map(({ address }) => address)),
  dashboard: {
    column: 'graphs',
    order: 30,
    isShown: ({ interfaces }) => isPresent(interfaces) && valueOf(interfaces)?.length !== 0,
  },
});
