import { basename } from 'node:path/posix';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import type { Space } from '../../system/files';
import type { MountEntry, MountTable } from '../../system/files/mount-table';
import type { System } from '../../system/system';
import { realMounts } from './real-mounts';
import { ThroughputMeter, type Throughput } from './throughput';

export interface Mount extends Throughput {
  path: string;
  device: string;
  type: string;
  /** The sizes are `null` while the mount does not answer. */
  totalBytes: number | null;
  usedBytes: number | null;
  availableBytes: number | null;
  readOnly: boolean;
}

/** Every real filesystem. */
export interface DiskValue {
  mounts: Mount[];
}

/** A reading waits this long for its remote mounts. A later answer goes into the next one. */
const ANSWER_WAIT_MS = 500;
/** A mount that has been silent for this long loses its last figures. */
const SILENT_AFTER_MS = 2000;

interface Tracked {
  entry: MountEntry;
  /** What `/proc/diskstats` may call its devices. */
  devices: string[][];
  size: { space?: Space; askedAt?: number };
}

/** The devices of each Btrfs filesystem. Its mounts name only one of them. */
async function btrfsPools({ files }: System): Promise<string[][]> {
  const ids = await files.list('/sys/fs/btrfs');
  return Promise.all(ids.map((id) => files.list(`/sys/fs/btrfs/${id}/devices`)));
}

function track({ files }: System, entry: MountEntry, pools: string[][], size: Tracked['size'] = {}): Tracked {
  // Btrfs has a device number of its own making, and `/dev/mapper` holds links to the kernel's names.
  const name = entry.device.startsWith('/dev/') ? basename(files.realPath(entry.device)) : '';
  const pool = pools.find((names) => names.includes(name));
  return { entry, devices: pool?.map((each) => [each]) ?? [[entry.deviceNumber ?? '', name]], size };
}

/** Returns the promise of an answer, if it has to be waited for. */
function askSize({ files, time }: System, { entry, size }: Tracked): Promise<void>[] {
  if (size.askedAt !== undefined) {
    if (time.monotonic() - size.askedAt >= SILENT_AFTER_MS) size.space = undefined;
    return [];
  }
  const settle = (space?: Space): void => void Object.assign(size, { space, askedAt: undefined });
  try {
    const space = files.space(entry.path);
    if (space instanceof Promise) {
      size.askedAt = time.monotonic();
      return [space.then(settle, () => settle())];
    }
    settle(space);
  } catch {
    settle();
  }
  return [];
}

function describe({ entry, devices, size: { space } }: Tracked, meter: ThroughputMeter): Mount {
  return {
    path: entry.path,
    device: entry.device,
    type: entry.type,
    totalBytes: space?.totalBytes ?? null,
    usedBytes: space ? Math.max(0, space.totalBytes - space.freeBytes) : null,
    availableBytes: space?.availableBytes ?? null,
    readOnly: entry.readOnly,
    ...meter.sumOf(devices),
  };
}

export const disk: Collector<DiskValue> = (system) => {
  const { files, time } = system;
  const meter = new ThroughputMeter();
  let table: MountTable | undefined;
  let tracked: Tracked[] = [];

  return {
    async read() {
      const current = files.mounts();
      if (!current) return absent('no list of mounts');
      if (current !== table) {
        const real = realMounts(current);
        const pools = real.some(({ type }) => type === 'btrfs') ? await btrfsPools(system) : [];
        table = current;
        const sizes = new Map(tracked.map(({ entry, size }) => [`${entry.device} ${entry.path}`, size]));
        tracked = real.map((entry) =>
          track(system, entry, pools, sizes.get(`${entry.device} ${entry.path}`)),
        );
      }
      meter.sample((await files.readSoon('/proc/diskstats')) ?? '', time.monotonic());

      const answers = tracked.flatMap((mount) => askSize(system, mount));
      if (answers.length > 0) {
        await new Promise<void>((resolve) => {
          const cancel = time.after(ANSWER_WAIT_MS, resolve);
          void Promise.all(answers).then(cancel).then(resolve);
        });
      }
      const sized = tracked.filter(({ size }) => size.space?.totalBytes !== 0);
      return ok({ mounts: sized.map((mount) => describe(mount, meter)) });
    },
  };
};
