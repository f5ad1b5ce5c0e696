import type { Files } from '../system/files';
import type { Collector } from './collector';
import {
  isCutOff,
  isLinkLocal,
  routedLink,
  type Address,
  type Link,
  type LinkTable,
  type Tunnel,
} from './network/link';
import { holdLinkTable } from './network/link-table';
import { parseUplinks } from './network/proc-net';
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
  /** A name, or the start of one followed by `*`. Without it, every tunnel counts that is not the machine's own line. */
  interface?: string;
}

/** Tunnels that only carry one IP version over the other. */
const TRANSLATOR = /^(clat|nat64|teredo|v4-)/;

function hasPlainUplink(files: Files, links: Link[]): boolean {
  const uplinks = parseUplinks(files.readNow('/proc/net/route') ?? '');
  return links.some(({ name, tunnel }) => tunnel === null && uplinks.includes(name));
}

/** The PPP links that are a DSL line or a modem. A VPN needs a line beneath it, so lines are the older links. */
function pppLines(files: Files, links: Link[]): Link[] {
  const ppp = links.filter(({ tunnel }) => tunnel === 'ppp');
  if (ppp.length === 0) return [];
  const dslSessions = files.readNow('/proc/net/pppoe')?.match(/^[\dA-F]{8} /gm)?.length ?? 0;
  return ppp.slice(0, Math.max(dslSessions, hasPlainUplink(files, links) ? 0 : 1));
}

function wanted(files: Files, table: LinkTable, pattern: string | undefined): Link[] {
  if (isCutOff(table.links())) return [];
  const links = table.links().filter(isConnected);
  if (pattern !== undefined)
    return links.filter(({ name }) =>
      pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern,
    );
  const lines = pppLines(files, links);
  return links.filter((link) =>
    // Most taps lead to a virtual machine, and a container's is its only line.
    link.tunnel === 'tap'
      ? link.index === routedLink(table)?.index && hasPlainUplink(files, links)
      : link.tunnel !== null && !lines.includes(link) && !TRANSLATOR.test(link.name),
  );
}

function usableAddresses({ addresses }: Link): Address[] {
  return addresses.filter(({ address }) => !isLinkLocal(address));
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
      const links = wanted(system.files, table, params.interface).map((link) => ({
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
