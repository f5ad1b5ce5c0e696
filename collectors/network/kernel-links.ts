import { koffi, libcFunction } from '../../system/native';
import type { NetlinkSocket } from '../../system/netlink';
import type { System } from '../../system/system';
import {
  ARPHRD_LOOPBACK,
  hardwareKind,
  ueventField,
  type Address,
  type Link,
  type LinkKind,
  type LinkTable,
  type Route,
} from './link';
import { parseMessages, type Message } from './messages';
import { Nl80211 } from './nl80211';
import {
  askAddresses,
  askLinks,
  askRoute,
  EVENT_GROUPS,
  NETLINK_ROUTE,
  parseLink,
  RTM,
  type LinkMessage,
} from './rtnetlink';

const SIOCETHTOOL = 0x8946;
const ETHTOOL_GSET = 1;
const IFNAMSIZ = 16;
const IFREQ_BYTES = 40;
const ETHTOOL_CMD_BYTES = 44;
const UNKNOWN_SPEEDS = [0, 0xffff, 0xffffffff];

const ioctl = libcFunction<[number, number, Uint8Array]>('int ioctl(int, unsigned long, void *)');

/** Asked through any socket. Unlike `/sys/class/net/NAME/speed`, this answers for our own network namespace. */
function askSpeedMbps(socketFd: number, name: string): number | null {
  const command = Buffer.allocUnsafeSlow(ETHTOOL_CMD_BYTES).fill(0);
  command.writeUInt32LE(ETHTOOL_GSET, 0);
  const request = Buffer.alloc(IFREQ_BYTES);
  request.write(name, 0, IFNAMSIZ - 1);
  request.writeBigUInt64LE(koffi().address(command), IFNAMSIZ);
  if (ioctl(socketFd, SIOCETHTOOL, request) < 0) return null;
  const speed = command.readUInt16LE(12) + command.readUInt16LE(28) * 0x10000;
  return UNKNOWN_SPEEDS.includes(speed) ? null : speed;
}

/** This namespace's interfaces. Each fact is asked for once, and kept until an rtnetlink event says otherwise. */
export class KernelLinks implements LinkTable {
  readonly knowsAddresses = true;
  private readonly events: NetlinkSocket;
  private readonly requests: NetlinkSocket;
  private messages: Map<number, LinkMessage> | undefined;
  private addresses: Map<number, Address[]> | undefined;
  private joined: Link[] | undefined;
  private routes: Partial<Record<4 | 6, Route | null>> = {};
  private readonly gateways = new Map<number, string | null>();
  private readonly kinds = new WeakMap<LinkMessage, LinkKind>();
  private readonly speeds = new WeakMap<Link, number | null>();

  constructor(
    private readonly system: System,
    changed: () => void,
  ) {
    this.events = system.netlink(NETLINK_ROUTE, EVENT_GROUPS);
    try {
      this.requests = system.netlink(NETLINK_ROUTE);
    } catch (error) {
      this.events.close();
      throw error;
    }
    this.events.listen((datagram) => {
      if (!datagram) this.messages = this.addresses = this.joined = undefined;
      else if (
        !parseMessages(datagram)
          .map((message) => this.apply(message))
          .includes(true)
      )
        return;
      // The kernel drops a link's IPv4 routes without a word, so any news may mean another route.
      this.routes = {};
      this.gateways.clear();
      changed();
    });
  }

  links(): readonly Link[] {
    if (this.joined) return this.joined;
    this.messages ??= new Map(askLinks(this.requests).map((message) => [message.index, message]));
    const addresses = (this.addresses ??= this.askAddressesByLink());
    this.joined = [...this.messages.values()]
      .sort((a, b) => a.index - b.index)
      .map((message) => {
        const { index, name, tunnel, up } = message;
        return { index, name, kind: this.kindOf(message), tunnel, up, addresses: addresses.get(index) ?? [] };
      });
    return this.joined;
  }

  route(family: 4 | 6): Route | null {
    const known = this.routes[family];
    if (known !== undefined) return known;
    const route = askRoute(this.requests, family);
    const link = route && this.links().find(({ index }) => index === route.index);
    return (this.routes[family] = link ? { link, source: route.source } : null);
  }

  gateway({ index, addresses: [first] }: Link): string | null {
    if (first && !this.gateways.has(index))
      this.gateways.set(index, askRoute(this.requests, first.family, index)?.gateway ?? null);
    return this.gateways.get(index) ?? null;
  }

  speedMbps(link: Link): number | null {
    if (!this.speeds.has(link)) this.speeds.set(link, askSpeedMbps(this.requests.fd, link.name));
    return this.speeds.get(link) ?? null;
  }

  close(): void {
    this.events.close();
    this.requests.close();
  }

  /** Returns whether the message was news. */
  private apply({ type, body }: Message): boolean {
    if (type === RTM.newLink || type === RTM.deleteLink) {
      const link = parseLink(body);
      if (!link) return false;
      if (type === RTM.newLink) this.messages?.set(link.index, link);
      else this.messages?.delete(link.index);
      this.joined = undefined;
    } else if (type === RTM.newAddress || type === RTM.deleteAddress) {
      // Asked anew, because only the kernel knows their order.
      this.addresses = this.joined = undefined;
    }
    return true;
  }

  private askAddressesByLink(): Map<number, Address[]> {
    const byLink = new Map<number, Address[]>();
    for (const { index, address } of askAddresses(this.requests)) {
      if (!byLink.get(index)?.push(address)) byLink.set(index, [address]);
    }
    return byLink;
  }

  private kindOf(message: LinkMessage): LinkKind {
    if (message.linkType === ARPHRD_LOOPBACK) return 'loopback';
    if (message.isVirtual) return 'virtual';
    const kind = this.kinds.get(message) ?? hardwareKind(message.linkType, this.deviceType(message));
    this.kinds.set(message, kind);
    return kind;
  }

  private deviceType({ index, name }: LinkMessage): string | undefined {
    const uevent = this.system.files.readNow(`/sys/class/net/${name}/uevent`);
    if (ueventField(uevent, 'IFINDEX') === String(index)) return ueventField(uevent, 'DEVTYPE');
    // /sys shows the namespace of whoever mounted it, which need not be ours.
    const nl80211 = new Nl80211(this.system);
    try {
      return nl80211.tuning(index) ? 'wlan' : undefined;
    } finally {
      nl80211.close();
    }
  }
}
