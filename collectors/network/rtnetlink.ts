import type { NetlinkSocket } from '../../system/netlink';
import { tunnelOf, type Address, type Tunnel } from './link';
import { ask, askIfKnown, Attributes, encodeAttribute } from './messages';

export const NETLINK_ROUTE = 0;
export const RTM = {
  newLink: 16,
  deleteLink: 17,
  getLink: 18,
  newAddress: 20,
  deleteAddress: 21,
  getAddress: 22,
  getRoute: 26,
};

const RTNLGRP = {
  link: 1,
  ipv4Address: 5,
  ipv4Route: 7,
  ipv4Rule: 8,
  ipv6Address: 9,
  ipv6Route: 11,
  ipv6Rule: 19,
};
export const EVENT_GROUPS = Object.values(RTNLGRP).reduce((mask, group) => mask | (1 << (group - 1)), 0);

const AF_UNSPEC = 0;
const AF_INET = 2;
const AF_INET6 = 10;
const IFF_RUNNING = 0x40;
const IFLA = { name: 3, wireless: 11, linkInfo: 18, extMask: 29 };
const IFLA_INFO_KIND = 1;
const RTEXT_FILTER_SKIP_STATS = 8;
const IFA = { address: 1, local: 2 };
const IFA_F_DADFAILED = 0x8;
const RTA = { destination: 1, outputInterface: 4, gateway: 5, preferredSource: 7 };
const RTN_UNICAST = 1;
const IFINFOMSG_BYTES = 16;
const IFADDRMSG_BYTES = 8;
const RTMSG_BYTES = 12;

/** Global addresses that belong to nobody, so no machine has a special route for them. Nothing is sent there. */
const FAR_AWAY = {
  4: Uint8Array.of(192, 88, 99, 0),
  6: Uint8Array.of(0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1),
};

export interface LinkMessage {
  index: number;
  name: string;
  linkType: number;
  up: boolean;
  /** Made in software: a bridge, a veth, a tunnel. */
  isVirtual: boolean;
  tunnel: Tunnel | null;
}

export interface AddressMessage {
  index: number;
  address: Address;
}

export interface RouteMessage {
  index: number;
  source: string | null;
  gateway: string | null;
}

/** An IP address as `inet_ntop` writes it, or `null` for bytes that are none. */
export function formatAddress(bytes: Buffer | null): string | null {
  if (bytes?.length === 4) return bytes.join('.');
  if (bytes?.length !== 16) return null;
  const groups = Array.from({ length: 8 }, (_, at) => bytes.readUInt16BE(at * 2).toString(16));
  // RFC 5952: the first of the longest runs of two or more zero groups becomes `::`.
  let longest = { start: 0, length: 1 };
  let length = 0;
  groups.forEach((group, at) => {
    length = group === '0' ? length + 1 : 0;
    if (length > longest.length) longest = { start: at + 1 - length, length };
  });
  if (longest.length === 1) return groups.join(':');
  return `${groups.slice(0, longest.start).join(':')}::${groups.slice(longest.start + longest.length).join(':')}`;
}

export function parseLink(body: Buffer): LinkMessage | null {
  // A bridge tells of its ports in messages of its own family, and "deletes" a port that merely leaves it.
  if (body.length < IFINFOMSG_BYTES || body[0] !== AF_UNSPEC) return null;
  const attributes = new Attributes(body.subarray(IFINFOMSG_BYTES));
  const name = attributes.text(IFLA.name);
  // Wireless extensions announce each scan in a link message that lacks most fields.
  if (name === null || attributes.bytes(IFLA.wireless)) return null;
  const linkType = body.readUInt16LE(2);
  const driver = attributes.nested(IFLA.linkInfo).text(IFLA_INFO_KIND);
  return {
    index: body.readInt32LE(4),
    name,
    linkType,
    up: (body.readUInt32LE(8) & IFF_RUNNING) !== 0,
    isVirtual: driver !== null,
    tunnel: tunnelOf(linkType, driver),
  };
}

export function parseAddress(body: Buffer): AddressMessage | null {
  if (body.length < IFADDRMSG_BYTES || (body[0] !== AF_INET && body[0] !== AF_INET6)) return null;
  // Another machine has this address. The kernel goes on listing it, but never uses it.
  if (body.readUInt8(2) & IFA_F_DADFAILED) return null;
  const attributes = new Attributes(body.subarray(IFADDRMSG_BYTES));
  // On a point-to-point link, IFA_ADDRESS is the other end's.
  const address = formatAddress(attributes.bytes(IFA.local) ?? attributes.bytes(IFA.address));
  if (address === null) return null;
  return {
    index: body.readUInt32LE(4),
    address: { family: body[0] === AF_INET ? 4 : 6, address, prefixLength: body.readUInt8(1) },
  };
}

export function parseRoute(body: Buffer): RouteMessage | null {
  if (body.length < RTMSG_BYTES || body[7] !== RTN_UNICAST) return null;
  const attributes = new Attributes(body.subarray(RTMSG_BYTES));
  const index = attributes.unsigned(RTA.outputInterface, 4);
  const address = (type: number): string | null => formatAddress(attributes.bytes(type));
  return index === null
    ? null
    : { index, source: address(RTA.preferredSource), gateway: address(RTA.gateway) };
}

export function askLinks(socket: NetlinkSocket): LinkMessage[] {
  const body = [Buffer.alloc(IFINFOMSG_BYTES), encodeAttribute(IFLA.extMask, RTEXT_FILTER_SKIP_STATS)];
  return ask(socket, { type: RTM.getLink, dump: true, body, parse: parseLink });
}

export function askAddresses(socket: NetlinkSocket): AddressMessage[] {
  const body = [Buffer.alloc(IFADDRMSG_BYTES)];
  return ask(socket, { type: RTM.getAddress, dump: true, body, parse: parseAddress });
}

/** As `ip route get` does, so that metrics and a VPN's rules count. With `index`, only that link's routes do. */
export function askRoute(socket: NetlinkSocket, family: 4 | 6, index?: number): RouteMessage | null {
  const header = Buffer.alloc(RTMSG_BYTES);
  header[0] = family === 4 ? AF_INET : AF_INET6;
  header[1] = FAR_AWAY[family].length * 8;
  const body = [header, encodeAttribute(RTA.destination, FAR_AWAY[family])];
  if (index !== undefined) body.push(encodeAttribute(RTA.outputInterface, index));
  return askIfKnown(socket, { type: RTM.getRoute, dump: false, body, parse: parseRoute })[0] ?? null;
}
