import { basename } from 'node:path';
import { PROPERTY_NAMES } from '../collectors/battery/supply';
import type { MountEntry } from '../system/files/mount-table';

const UEVENT_KEYS = new Set([
  'DEVTYPE',
  'DRIVER',
  ...['name', 'type', 'scope', ...PROPERTY_NAMES].map((name) => `POWER_SUPPLY_${name.toUpperCase()}`),
]);

/** A hardware address; one in a card's name, as in `enx0011223344aa`; or the serial number in a HID battery's name. */
const IDENTIFIER =
  /(?<=\bhid-)[^/\n]+(?=-battery)|(?:[\da-f]{2}:){5}[\da-f]{2}|(?<=\b(?:en|wl|ww)x)[\da-f]{12}/gi;
const COMMON_MOUNT_POINT = /^\/(boot|boot\/efi|efi|home|nix|opt|srv|tmp|usr|var)?$/;
const KERNEL_DEVICE = /^\/dev\/[a-z][a-z\d-]*$/;

/** Replaces each identifier by a number, the same one in every file and file name. */
export class Pseudonyms {
  private readonly numbers = new Map<string, number>();

  apply(text: string): string {
    return text.replace(IDENTIFIER, (identifier) => {
      const number = this.numbers.get(identifier) ?? this.numbers.size + 1;
      this.numbers.set(identifier, number);
      return String(number).padStart(12, '0');
    });
  }
}

/** Keeps of a kernel file what Lintel reads, without serial numbers, addresses and names that people chose. */
export function withoutIdentifiers(path: string, text: string): string {
  const keep = (isWanted: (line: string, index: number) => boolean): string =>
    text
      .split('\n')
      .filter((line, index) => line === '' || isWanted(line, index))
      .join('\n');

  // A Bluetooth device's model is what its owner named it.
  if (basename(path) === 'model_name') return 'Model\n';
  if (basename(path) === 'uevent') {
    return keep((line) => UEVENT_KEYS.has(line.split('=')[0] ?? '')).replace(/(MODEL_NAME=).*/, '$1Model');
  }
  if (path === '/proc/net/route') {
    // Only default routes, and those without their gateways.
    const defaults = keep((line, index) => index === 0 || /^\S+\s+0{8}\s/.test(line));
    return defaults.replace(/^(\S+\s+0{8}\s+)\S+/gm, (_, start: string) => `${start}00000000`);
  }
  return text;
}

/** Mount points, sources and options hold user names, servers and volume ids, so the lines are written afresh. */
export function anonymousMountinfo(mounts: MountEntry[]): string {
  const lines = mounts.map(({ path, device, deviceNumber, type, readOnly }, index) => {
    const id = index + 2;
    const point = COMMON_MOUNT_POINT.test(path) ? path : `/mnt/volume${id}`;
    const source = KERNEL_DEVICE.test(device)
      ? device
      : `${device.startsWith('/dev/') ? '/dev/' : ''}volume${id}`;
    const mode = readOnly ? 'ro' : 'rw';
    return `${id} 1 ${deviceNumber ?? `0:${id}`} / ${point} ${mode} - ${type} ${source} ${mode}\n`;
  });
  return lines.join('');
}
