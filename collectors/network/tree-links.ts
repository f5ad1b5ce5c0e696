import type { Files } from '../../system/files';
import {
  ARPHRD_ETHER,
  ARPHRD_LOOPBACK,
  hardwareKind,
  tunnelOf,
  ueventField,
  type Link,
  type LinkKind,
  type LinkTable,
  type Route,
  type Tunnel,
} from './link';
import { parseCounters, parseDefaultRoute } from './proc-net';

const IFF_UP = 1;

/** The interfaces of a folder that stands in for `/proc` and `/sys`. No kernel file lists IPv4 addresses, so it has none. */
export class TreeLinks implements LinkTable {
  readonly knowsAddresses = false;

  constructor(private readonly files: Files) {}

  links(): Link[] {
    return this.names().map((name) => this.link(name));
  }

  route(family: 4 | 6): Route | null {
    const name = family === 4 ? parseDefaultRoute(this.files.readNow('/proc/net/route') ?? '') : null;
    return name !== null && this.names().includes(name) ? { link: this.link(name), source: null } : null;
  }

  /** It goes with an address, of which a tree has none. */
  gateway(): null {
    return null;
  }

  speedMbps({ name }: Link): number | null {
    const speed = this.number(name, 'speed');
    return speed !== null && speed > 0 ? speed : null;
  }

  close(): void {}

  private names(): string[] {
    return [...parseCounters(this.files.readNow('/proc/net/dev') ?? '').keys()];
  }

  private link(name: string): Link {
    const index = this.number(name, 'ifindex') ?? indexOfName(name);
    return {
      index,
      name,
      kind: this.kindOf(name),
      tunnel: this.tunnel(name),
      up: this.isUp(name),
      addresses: [],
    };
  }

  private tunnel(name: string): Tunnel | null {
    const isTun = this.text(name, 'tun_flags') !== null;
    const driver = isTun ? 'tun' : ueventField(this.text(name, 'uevent'), 'DEVTYPE');
    return tunnelOf(this.number(name, 'type') ?? ARPHRD_ETHER, driver);
  }

  /** A copied tree may have lost its symbolic links; the kernel's and udev's names for cards then decide. */
  private kindOf(name: string): LinkKind {
    const linkType = this.number(name, 'type') ?? (name === 'lo' ? ARPHRD_LOOPBACK : ARPHRD_ETHER);
    if (linkType === ARPHRD_LOOPBACK) return 'loopback';
    const kind = hardwareKind(linkType, ueventField(this.text(name, 'uevent'), 'DEVTYPE'));
    if (kind === 'wireless' || name.startsWith('wl')) return 'wireless';
    if (this.files.realPath(`/sys/class/net/${name}`).includes('/devices/virtual/net/')) return 'virtual';

    return this.text(name, 'device/uevent') !== null || /^(eth|en|ww)/.test(name) ? kind : 'virtual';
  }

  private isUp(name: string): boolean {
    const state = this.text(name, 'operstate') ?? 'unknown';
    // Drivers that track no state, such as loopback and tunnels, say `unknown`.
    if (state === 'unknown') return ((this.number(name, 'flags') ?? IFF_UP) & IFF_UP) !== 0;
    return state === 'up';
  }

  private text(name: string, file: string): string | null {
    return this.files.readNow(`/sys/class/net/${name}/${file}`)?.trim() ?? null;
  }

  private number(name: string, file: string): number | null {
    const value = Number(this.text(name, file) || NaN);
    return Number.isFinite(value) ? value : null;
  }
}

/** For a tree without `ifindex` files: a number that follows the name, wherever it stands in the list. */
function indexOfName(name: string): number {
  return Buffer.from(name).reduce((hash, byte) => (hash * 257 + byte) % 2 ** 44, 0);
}
