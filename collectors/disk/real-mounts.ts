import type { MountEntry, MountTable } from '../../system/files/mount-table';

/** Types that store files without a block device. */
const STORAGE_TYPE =
  /^(9p|afs|bcachefs|ceph|cifs|ecryptfs|fuse(\..*)?|lustre|nfs4?|smb3|tmpfs|vboxsf|virtiofs|zfs)$/;
/** Images, which are always full, and FUSE services that only look like storage. */
const SHAM_TYPE =
  /^(erofs|squashfs|fuse\.(fuse-overlayfs|gvfsd-fuse|kio-fuse|lxcfs|portal|snapfuse|squashfuse|.*AppImage))$/i;
const PLUMBING_PATH =
  /^\/(dev|proc|sys|snap|run(?!\/(media|mount)\/)|var\/lib\/(containers|docker|kubelet)\/.*)(\/|$)/;
/** What container engines mount below their data folder, which may be anywhere and on any kind of storage. */
const CONTAINER_PATHS = [
  /\/[\da-f]{64}(-init)?(\/|$)/,
  /\/(aufs\/mnt|btrfs\/subvolumes|devicemapper\/mnt|zfs\/graph|kubelet\/(plugins|pods))\//,
  /containers\/[^/]+\/(mounts|userdata)\/(secrets|shm)$/,
  /\/io\.containerd\.[^/]+\/./,
  /\/storage-pools\/[^/]+\/(containers|custom|images|virtual-machines)/,
  /\/(incus|lxd)\/(devices|devlxd|guestapi|shmounts)\b|\/lxd\/common\/(ns|shmounts)\b/,
  /\/(lxc\/[^/]+|waydroid)\/rootfs(\/|$)/,
  /^\/var\/lib\/machines\/./,
];

function isReal({ path, device, type, readOnly }: MountEntry): boolean {
  if (path === '/') return true;
  if (CONTAINER_PATHS.some((pattern) => pattern.test(path))) return false;
  // A read-only tmpfs is there to hide a folder.
  if (SHAM_TYPE.test(type) || (type === 'tmpfs' && readOnly)) return false;
  return device.startsWith('/dev/') || (STORAGE_TYPE.test(type) && !PLUMBING_PATH.test(path));
}

/** Bind mounts of one filesystem share this. Btrfs subvolumes do not: people look for `/home`. */
function identity({ deviceNumber, device, path, root, subvolume, type }: MountEntry): string {
  if (type === 'btrfs') return deviceNumber ? `${deviceNumber} ${subvolume ?? root}` : path;
  return deviceNumber ?? (device.startsWith('/dev/') ? device : path);
}

/** Of two mounts of one filesystem, the one to list comes first. OSTree mounts the whole read-only, and `/var` writable. */
function compare(a: MountEntry, b: MountEntry): number {
  return (
    Number(b.path === '/') - Number(a.path === '/') ||
    Number(a.readOnly) - Number(b.readOnly) ||
    a.root.length - b.root.length ||
    a.path.length - b.path.length
  );
}

/** The filesystems that hold people's files, each once, in the order of their paths. */
export function realMounts(table: MountTable): MountEntry[] {
  const chosen = new Map<string, MountEntry>();
  for (const mount of table.values()) {
    if (!isReal(mount)) continue;
    // A read-only root must not hide the writable mount of its filesystem.
    const key = mount.path === '/' && mount.readOnly ? '/' : identity(mount);
    const rival = chosen.get(key);
    if (!rival || compare(mount, rival) < 0) chosen.set(key, mount);
  }
  return [...chosen.values()].toSorted((a, b) => (a.path < b.path ? -1 : 1));
}
