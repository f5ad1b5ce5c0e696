import type { NetworkInterface, NetworkValue } from '../collectors/network';

export const MAX_INTERFACES = 8;

/** The interfaces worth a graph, best first: the default route's, real cards, then VPNs and bridges in use. */
export function notableInterfaces({ interfaces, primary }: NetworkValue): NetworkInterface[] {
  const rank = ({ name, kind, up }: NetworkInterface): number =>
    name === primary ? 0 : !up ? 3 : kind === 'virtual' ? 2 : 1;
  return interfaces
    .filter((each) => each.name === primary || isNotable(each))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_INTERFACES);
}

function isNotable({ kind, up, addresses }: NetworkInterface): boolean {
  if (kind !== 'virtual') return kind !== 'loopback';
  // A container's veth has a link-local address at most.
  return up && addresses.some(({ address }) => !address.startsWith('fe80:'));
}
