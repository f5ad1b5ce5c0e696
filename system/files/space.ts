import { statfsSync } from 'node:fs';
import type { Soon } from '../soon';
import { blockingCall } from './blocking-call';
import { locate } from './locate';
import type { MountEntry } from './mount-table';
import { once } from './once';
import { whileMounted } from './while-mounted';

export interface Space {
  totalBytes: number;
  freeBytes: number;
  /** What is free to users other than root. */
  availableBytes: number;
}

function toSpace(unitBytes = 0, total = 0, free = 0, available = 0): Space {
  return {
    totalBytes: unitBytes * total,
    freeBytes: unitBytes * free,
    availableBytes: unitBytes * available,
  };
}

/** The host in `nas:/share` or `//nas/share`. */
function serverOf({ type, device }: MountEntry): string | undefined {
  if (type.startsWith('nfs')) return /^(.+?):\//.exec(device)?.[1];
  return type === 'cifs' || type === 'smb3' ? /^\/\/[^/]+/.exec(device)?.[0] : undefined;
}

const lastAsked = new Map<string, Promise<unknown>>();

/** A server's shares hang together, so they are asked in turn and hold one thread. */
function inTurn<Result>(server: string | undefined, ask: () => Promise<Result>): Promise<Result> {
  if (server === undefined) return ask();
  const answer = (lastAsked.get(server) ?? Promise.resolve()).then(ask, ask);
  lastAsked.set(server, answer);
  return answer;
}

export function space(path: string): Soon<Space> {
  const place = locate(path);
  if (place.kind !== 'remote') {
    const { bsize, blocks, bfree, bavail } = statfsSync(place.path);
    return toSpace(bsize, blocks, bfree, bavail);
  }
  const ask = (): Promise<(number | bigint)[]> => whileMounted(place, blockingCall('statvfs', place.path));
  return once(`statvfs ${path}`, async () => {
    const words = await inTurn(place.mount && serverOf(place.mount), ask);
    // f_frsize, f_blocks, f_bfree, f_bavail
    return toSpace(...words.slice(1, 5).map(Number));
  });
}
