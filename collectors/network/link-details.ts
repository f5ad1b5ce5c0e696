import type { System } from '../../system/system';
import type { Link, LinkTable } from './link';
import { openRadios, type Radios } from './radio';

export interface LinkDetails {
  isUp: boolean;
  ipv4: string | null;
  ipv6: string | null;
  mac: string | null;
  /** A wired link's speed, or a radio's bit rate. */
  bitsPerSecond: number | null;
  ssid: string | null;
  signalDbm: number | null;
}

/** What there is to know of a link besides its traffic, whether it is wired or not. */
export class LinkDetailsReader {
  private radios: Radios | undefined;
  /** Any event makes a new `Link`, and these change only with one. */
  private steady: { link: Link; mac: string | null; speedMbps: number | null } | undefined;

  constructor(
    private readonly system: System,
    private readonly table: LinkTable,
  ) {}

  read(link: Link): LinkDetails {
    const { system, table } = this;
    const { name, kind, up, addresses } = link;
    const hasRadio = up && kind === 'wireless' && system.sysroot === undefined;
    const radio = hasRadio ? (this.radios ??= openRadios(system, false)).read(link) : undefined;
    if (this.steady?.link !== link) {
      const mac = system.files.readNow(`/sys/class/net/${name}/address`)?.trim() || null;
      this.steady = { link, mac, speedMbps: up && kind !== 'wireless' ? table.speedMbps(link) : null };
    }
    const { mac, speedMbps } = this.steady;
    const first = (wanted: 4 | 6): string | null =>
      addresses.find(({ family }) => family === wanted)?.address ?? null;
    return {
      isUp: up,
      ipv4: first(4),
      ipv6: first(6),
      mac,
      bitsPerSecond: radio?.bitsPerSecond ?? (speedMbps && speedMbps * 1e6),
      ssid: radio?.ssid ?? null,
      signalDbm: radio?.signalDbm ?? null,
    };
  }

  close(): void {
    this.radios?.close();
  }
}
