import { lstatSync, readlinkSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { liveMounts } from './live-mounts';

/** Filesystems that answer from memory or a fixed disk. FAT is not one: its first `statfs` scans the disk. */
const LOCAL_TYPES = new Set(
  'bcachefs btrfs ext2 ext3 ext4 f2fs jfs nilfs2 overlay ramfs reiserfs rootfs tmpfs xfs zfs'.split(' '),
);
/** Their names can be looked up at once, but reading a file may ask hardware. */
const KERNEL_TYPES = new Set(['devtmpfs', 'proc', 'sysfs']);
const MAX_LINKS = 40;

export interface Place {
  /** With symbolic links resolved as far as that was safe. */
  path: string;
  /** On a `remote` filesystem even looking at a name may hang. */
  kind: 'local' | 'kernel' | 'remote';
}

function kindOfType(type: string): Place['kind'] {
  if (LOCAL_TYPES.has(type)) return 'local';
  return KERNEL_TYPES.has(type) ? 'kernel' : 'remote';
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
  if (/^\/proc\/\d+\/stat$/.test(path)) return { path, kind: 'kernel' };
  const mounts = liveMounts();
  const kindAt = (at: string): Place['kind'] => {
    const mount = mounts.get(at);
    if (mount) return kindOfType(mount.type);
    return at === '/' ? 'local' : kindAt(dirname(at));
  };

  const names = (path.startsWith('/') ? path : `${process.cwd()}/${path}`).split('/');
  let at = '/';
  let links = 0;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    if (name === '') continue;
    const next = join(at, name);
    if (kindAt(next) === 'remote') return { path: [next, ...names].join('/'), kind: 'remote' };
    const target = links < MAX_LINKS ? linkTarget(next) : undefined;
    if (target === undefined) {
      at = next;
      continue;
    }
    links++;
    names.unshift(...target.split('/'));
    if (target.startsWith('/')) at = '/';
  }
  return { path: at, kind: kindAt(at) };
}
