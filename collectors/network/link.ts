export interface Address {
  family: 4 | 6;
  address: string;
  prefixLength: number;
}

/** `other` is hardware of neither kind: a modem, a Bluetooth or USB tether. */
export type LinkKind = 'ethernet' | 'wireless' | 'loopback' | 'virtual' | 'other';

/** The kinds of link that VPNs use. */
export type Tunnel = 'wireguard' | 'tun' | 'tap' | 'ppp' | 'ipsec';

export interface Link {
  /** Stays the same through a rename, and differs when an interface is made anew. */
  index: number;
  name: string;
  kind: LinkKind;
  tunnel: Tunnel | null;
  /** Switched on and connected. */
  up: boolean;
  /** IPv4 first, then IPv6 with the widest scope first. */
  addresses: Address[];
}

/** The way to the internet. */
export interface Route {
  link: Link;
  source: string | null;
}

export interface LinkTable {
  /** Without this, an empty list of addresses says nothing. */
  readonly knowsAddresses: boolean;
  /** The same array until something changes. */
  links(): readonly Link[];
  route(family: 4 | 6): Route | null;
  /** The link's own router to the internet, in the IP version of its first address. */
  gateway(link: Link): string | null;
  speedMbps(link: Link): number | null;
  close(): void;
}

/** A link's place in its network. */
export interface Addressing {
  /** The first IPv4 address, or else the first IPv6 address. */
  address: string | null;
  prefixLength: number | null;
  gateway: string | null;
}

export function addressingOf(table: LinkTable, link: Link): Addressing {
  const { address = null, prefixLength = null } = link.addresses[0] ?? {};
  return { address, prefixLength, gateway: table.gateway(link) };
}

export const ARPHRD_ETHER = 1;
export const ARPHRD_LOOPBACK = 772;
const ARPHRD_PPP = 512;

/** `driver` is the link's kind as `ip -details link` prints it. */
export function tunnelOf(linkType: number, driver: string | null | undefined): Tunnel | null {
  if (linkType === ARPHRD_PPP) return 'ppp';
  if (driver === 'wireguard' || driver === 'amneziawg') return 'wireguard';
  if (driver === 'xfrm' || driver === 'vti' || driver === 'vti6') return 'ipsec';
  // `ovpn` is OpenVPN's tun in the kernel.
  if (!/^(tun|ovpn|ovpn-dco)$/.test(driver ?? '')) return null;
  return linkType === ARPHRD_ETHER ? 'tap' : 'tun';
}

/** The kind of a real card, from its link-layer type and the `DEVTYPE` in its uevent file. */
export function hardwareKind(linkType: number, deviceType: string | undefined): LinkKind {
  if (deviceType === 'wlan') return 'wireless';
  return linkType === ARPHRD_ETHER && deviceType === undefined ? 'ethernet' : 'other';
}

export function ueventField(uevent: string | null, key: 'DEVTYPE' | 'IFINDEX'): string | undefined {
  return uevent
    ?.split('\n')
    .find((line) => line.startsWith(`${key}=`))
    ?.slice(key.length + 1);
}

/** The interface of that name; for `_first_`, the card of that kind which is furthest along in connecting. */
export function findLink(links: readonly Link[], name: string, kind: LinkKind): Link | undefined {
  if (name.toLowerCase() !== '_first_') return links.find((link) => link.name === name);
  return mostConnected(links.filter((link) => link.kind === kind && (link.up || link.addresses.length > 0)));
}

/** A machine gives itself such an address, whether or not there is a network. */
export function isLinkLocal(address: string): boolean {
  return /^(fe[89ab].:|169\.254\.)/.test(address);
}

const isCard = ({ kind, tunnel }: Link): boolean =>
  (kind !== 'virtual' && kind !== 'loopback') || tunnel === 'ppp';

/** Whether every card is down. A tunnel stays up, and keeps its route, when the network beneath it goes. */
export function isCutOff(links: readonly Link[]): boolean {
  const cards = links.filter(isCard);
  return cards.length > 0 && !cards.some(({ up }) => up);
}

/** The interface that traffic to the internet takes. Without a route, a card that has an address on some network. */
export function mainLink(table: LinkTable): Link | undefined {
  const links = table.links().filter(({ kind }) => kind !== 'loopback');
  const cards = links.filter(isCard);
  const routed = routedLink(table);
  if (routed?.up && !(routed.tunnel && isCutOff(links))) return routed;
  const isOnline = ({ up, addresses }: Link): boolean =>
    up && (!table.knowsAddresses || addresses.some(({ address }) => !isLinkLocal(address)));
  // Beside a real card, docker0 being up does not make the machine online. In a container, a veth is all there is.
  return mostConnected((cards.length > 0 ? cards : links).filter(isOnline));
}

/** A route counts only with an address that the answers can reach. */
export function routedLink(table: LinkTable): Link | undefined {
  const linkOf = (route: Route | null): Link | undefined =>
    !table.knowsAddresses || (route?.source && !isLinkLocal(route.source)) ? route?.link : undefined;
  return linkOf(table.route(4)) ?? linkOf(table.route(6));
}

function mostConnected(links: Link[]): Link | undefined {
  return (
    links.find(({ up, addresses }) => up && addresses[0]?.family === 4) ??
    links.find(({ up, addresses }) => up && addresses.length > 0) ??
    links.find(({ up }) => up) ??
    links[0]
  );
}
