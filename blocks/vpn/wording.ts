import type { VpnLink } from '../../collectors/vpn';

const KINDS = { wireguard: 'WireGuard', tun: 'tun', tap: 'tap', ppp: 'PPP', ipsec: 'IPsec' };

export function kindOf({ tunnel }: VpnLink): string {
  return tunnel ? KINDS[tunnel] : '';
}

/** Whether the link takes one IP version to the internet while the other goes past it. */
export function leaks({ carriesIpv4, carriesIpv6 }: VpnLink): boolean {
  return carriesIpv4 !== null && carriesIpv6 !== null && carriesIpv4 !== carriesIpv6;
}

export function trafficOf(link: VpnLink): string {
  if (leaks(link))
    return link.carriesIpv4
      ? 'IPv4 goes through it, but IPv6 does not'
      : 'IPv6 goes through it, but IPv4 does not';
  return link.carriesIpv4 || link.carriesIpv6
    ? 'Internet traffic goes through it'
    : 'Internet traffic does not go through it';
}
