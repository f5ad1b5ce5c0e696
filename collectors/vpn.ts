import type { Collector } from './collector';
import type { Address, Link, Tunnel } from './network/link';
import { holdLinkTable } from './network/link-table';
import { ok } from './reading';

export interface VpnLink {
  name: string;
  /** `null` for a link of another kind that was asked for by name. */
  tunnel: Tunnel | null;
  /** Those that reach beyond the link. */
  addresses: Address[];
  /** Whether traffic to the internet goes through it, for each IP version that has a route. */
  carriesIpv4: boolean | null;
  carriesIpv6: boolean | null;
}

export interface VpnValue {
  /** The links that are up. One that carries the traffic to the internet comes first. */
  links: VpnLink[];
}

export interface VpnParams {
  /** A name, or the start of one followed by `*`. Without it, every tunnel counts. */
  interface?: string;
}

function isWanted({ name, tunnel }: Link, pattern: string | undefined): boolean {
  if (pattern === undefined) return tunnel !== null;
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

function usableAddresses({ addresses }: Link): Address[] {
  return addresses.filter(({ address }) => !/^fe[89ab].:/.test(address));
}

/** Tailscale's link stays up for as long as its daemon runs. It has an address only while it is connected. */
function isConnected(link: Link): boolean {
  return link.up && (!/^tailscale\d/.test(link.name) || usableAddresses(link).length > 0);
}

export const vpn: Collector<VpnValue, VpnParams> = (system, params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  const carries = ({ index }: Link, family: 4 | 6): boolean | null => {
    const route = table.route(family);
    return route && route.link.index === index;
  };
  const rank = (link: VpnLink): number => Number(link.carriesIpv4 === true || link.carriesIpv6 === true);
  return {
    read() {
      const links = table
        .links()
        .filter((link) => isWanted(link, params.interface) && isConnected(link))
        .map((link) => ({
          name: link.name,
          tunnel: link.tunnel,
          addresses: usableAddresses(link),
          carriesIpv4: carries(link, 4),
          carriesIpv6: carries(link, 6),
        }));
      return ok({ links: links.sort((a, b) => rank(b) - rank(a)) });
    },
    close: release,
  };
};
