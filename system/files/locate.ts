import { lstatSync, readlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path/posix';
import { liveMounts } from './live-mounts';
import { mountHolding, type MountEntry } from './mount-table';

/** Filesystems that answer from memory or a fixed disk. FAT is not one: its first `statfs` scans the disk. */
const LOCAL_TYPES = new Set(
  'bcachefs btrfs erofs ext2 ext3 ext4 f2fs jfs nilfs2 overlay ramfs reiserfs rootfs squashfs tmpfs xfs zfs'.split(
    ' ',
  ),
);
/** Their names can be looked up at once, but reading a file may ask hardware. */
const KERNEL_TYPES = new Set(['devtmpfs', 'proc', 'sysfs']);
const MAX_LINKS = 40;

export interface Place {
  /** With symbolic links resolved as far as that was safe. */
  path: string;
  /** On a `remote` filesystem even looking at a name may hang. */
  kind: 'local' | 'kernel' | 'remote';
  /** The remote mount. */
  mount?: MountEntry;
}

function kindOf(mount: MountEntry | undefined): Place['kind'] {
  // In a chroot, the root may be no mount point.
  if (!mount || LOCAL_TYPES.has(mount.type)) return 'local';
  return KERNEL_TYPES.has(mount.type) ? 'kernel' : 'remote';
}

function linkTarget(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    // Whoever uses the path meets the same error, and reports it.
    return undefined;
  }
}

/** Finds what kind of filesystem holds a path. It walks one name at a time, so as never to touch a remote one. */
export function locate(path: string): Place {
  // There are thousands of these, and none is a link.
  if (/^\/proc\/\d+\/(statm|smaps_rollup)$/.test(path)) return { path, kind: 'kernel' };
  const mounts = liveMounts();

  const names = (path.startsWith('/') ? path : `${process.cwd()}/${path}`).split('/');
  let at = '/';
  // Carried along, because looking it up anew for each name makes a deep path cost its square.
  let mount = mounts.get(at);
  let links = 0;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    if (name === '' || name === '.') continue;
    const next = name === '..' ? dirname(at) : `${at === '/' ? '' : at}/${name}`;
    const nextMount = name === '..' ? mountHolding(next, mounts) : (mounts.get(next) ?? mount);
    if (kindOf(nextMount) === 'remote') {
      const rest = [next, ...names].join('/');
      return { path: rest, kind: 'remote', mount: mountHolding(resolve(rest), mounts) };
    }
    const target = links < MAX_LINKS ? linkTarget(next) : undefined;
    if (target === undefined) {
      at = next;
      mount = nextMount;
      continue;
    }
    links++;
    names.unshift(...target.split('/'));
    if (target.startsWith('/')) [at, mount] = ['/', mounts.get('/')];
  }
  return { path: at, kind: kindOf(mount) };
}
