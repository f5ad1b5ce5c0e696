import { resolve } from 'node:path/posix';
import type { Collector } from './collector';
import { absent, ok, type Reading } from './reading';
import type { Space } from './system/files';
import { nullIfMissing } from './system/files/errors';
import { liveMounts } from './system/files/live-mounts';
import type { MountEntry } from './system/files/mount-table';

export interface FilesystemValue extends Space {
  device: string;
  type: string;
}

/** The filesystem that is mounted at exactly this path. A plain folder is absent: its figures are its parent's. */
export const filesystem: Collector<FilesystemValue, { path: string }> = ({ files }, params) => {
  const path = resolve(params.path);
  // Sizes come from this machine even with a sysroot, so its mounts serve where the sysroot lists none.
  const mountNow = (): MountEntry | undefined => (files.mounts() ?? liveMounts()).get(path);
  const describe = (mount: MountEntry | undefined, space: Space | null): Reading<FilesystemValue> => {
    if (!mount || !space) return absent(`nothing is mounted at ${path}`);
    if (space.totalBytes === 0) return absent(`the filesystem at ${path} has no size`);
    return ok({ ...space, device: mount.device, type: mount.type });
  };

  return {
    read() {
      const mount = mountNow();
      const space = mount ? files.space(path) : null;
      if (!(space instanceof Promise)) return describe(mount, space);
      // It may be unmounted, or automounted, before the answer comes.
      return space.catch(nullIfMissing).then((answer) => describe(mountNow(), answer));
    },
  };
};
