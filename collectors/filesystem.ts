import { resolve } from 'node:path/posix';
import type { Collector } from './collector';
import { absent, ok } from './reading';
import type { Space } from './system/files';
import { liveMounts } from './system/files/live-mounts';
import { andThen } from './system/soon';

export interface FilesystemValue extends Space {
  device: string;
  type: string;
}

/** The filesystem that is mounted at exactly this path. A plain folder is absent: its figures are its parent's. */
export const filesystem: Collector<FilesystemValue, { path: string }> = ({ files }, params) => {
  const path = resolve(params.path);
  return {
    read() {
      // Sizes come from this machine even with a sysroot, so its mounts serve where the sysroot lists none.
      const mount = (files.mounts() ?? liveMounts()).get(path);
      if (!mount) return absent(`nothing is mounted at ${path}`);
      return andThen(files.space(path), (space) =>
        space.totalBytes > 0
          ? ok({ ...space, device: mount.device, type: mount.type })
          : absent(`the filesystem at ${path} has no size`),
      );
    },
  };
};
