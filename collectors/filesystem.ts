import { resolve } from 'node:path/posix';
import type { Collector } from './collector';
import { absent, ok, type Reading } from './reading';
import type { Files, Space } from '../system/files';
import { nullIfMissing } from '../system/files/errors';
import { liveMounts } from '../system/files/live-mounts';
import { mountHolding, type MountEntry, type MountTable } from '../system/files/mount-table';

export interface FilesystemValue extends Space {
  path: string;
  device: string;
  type: string;
  /** No mount can write to it, so it cannot run out of space. */
  isImage: boolean;
}

type Chosen = Omit<FilesystemValue, keyof Space>;

/** A read-only subvolume or bind mount still shares its space with the writable mounts of its device. */
function isImage({ readOnly, device }: MountEntry, table: MountTable): boolean {
  const isWritableTwin = (other: MountEntry): boolean => other.device === device && !other.readOnly;
  return readOnly && !(device.startsWith('/dev/') && [...table.values()].some(isWritableTwin));
}

/** The root; or, on a system that boots from an image, where the user's files are. */
function mainMount(files: Files, table: MountTable): MountEntry | undefined {
  const root = table.get('/');
  if (!root || !isImage(root, table)) return root;
  const folders = [process.env['HOME'] || '/home', '/var'];
  const holders = folders.map((folder) => mountHolding(resolve(files.realPath(folder)), table));
  return holders.find((mount) => mount && !mount.readOnly) ?? root;
}

/**
 * The filesystem that is mounted at exactly this path, or the main one if none is given. A plain folder is absent:
 * its figures are its parent's.
 */
export const filesystem: Collector<FilesystemValue, { path?: string }> = ({ files }, params) => {
  const wanted = params.path === undefined ? undefined : resolve(params.path);
  let last: { table: MountTable; chosen: Chosen | undefined } | undefined;

  const chosenNow = (): Chosen | undefined => {
    // Sizes come from this machine even with a sysroot, so its mounts serve where the sysroot lists none.
    const table = files.mounts() ?? liveMounts();
    if (table === last?.table) return last.chosen;
    const mount = wanted === undefined ? mainMount(files, table) : table.get(wanted);
    const chosen = mount && {
      path: mount.path,
      device: mount.device,
      type: mount.type,
      isImage: isImage(mount, table),
    };
    last = { table, chosen };
    return chosen;
  };
  const describe = (chosen: Chosen | undefined, space: Space | null): Reading<FilesystemValue> => {
    if (!chosen || !space) return absent(`nothing is mounted at ${wanted ?? '/'}`);
    if (space.totalBytes === 0) return absent(`the filesystem at ${chosen.path} has no size`);
    return ok({ ...space, ...chosen });
  };

  return {
    read() {
      const chosen = chosenNow();
      const space = chosen ? files.space(chosen.path) : null;
      if (!(space instanceof Promise)) return describe(chosen, space);
      // It may be unmounted, or automounted, before the answer comes.
      return space.catch(nullIfMissing).then((answer) => describe(chosenNow(), answer));
    },
  };
};
