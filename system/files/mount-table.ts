import { dirname } from 'node:path/posix';

export interface MountEntry {
  path: string;
  device: string;
  type: string;
  /** `major:minor`. `/proc/mounts` does not give it. */
  deviceNumber: string | undefined;
  /** The folder of the filesystem that is mounted: `/`, but for bind mounts and subvolumes. */
  root: string;
  /** The number of the Btrfs subvolume that holds that folder. */
  subvolume?: string;
  readOnly: boolean;
}

/** The mounts that can be reached, by mount point. */
export type MountTable = ReadonlyMap<string, MountEntry>;

interface Line {
  index: number;
  id: string;
  parentId: string;
  entry: MountEntry;
}

/** The kernel writes a space, tab, newline or backslash as `\ooo`. */
function unescape(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
}

/** These cannot be written to, even where the mount's options say `rw`. */
const IMAGE_TYPE =
  /^(composefs|cramfs|erofs|iso9660|romfs|squashfs|fuse\.(erofsfuse|fuseiso|squashfuse(_ll)?))$/;

function isReadOnly(type: string, options = ''): boolean {
  return IMAGE_TYPE.test(type) || options.split(',').includes('ro');
}

function parseLine(line: string, index: number): Line[] {
  const fields = line.split(' ');
  const [id = '', parentId = '', deviceNumber, root = '', path, options] = fields;
  const dash = fields.indexOf('-', 6);
  const [type, device = '', superOptions] = fields.slice(dash + 1);
  if (dash < 0 || !type || !path?.startsWith('/')) return [];
  const readOnly = isReadOnly(type, options) || isReadOnly(type, superOptions);
  const entry = { path: unescape(path), device: unescape(device), type, deviceNumber, root, readOnly };
  const subvolume = /\bsubvolid=(\d+)/.exec(superOptions ?? '')?.[1];
  return [{ index, id, parentId, entry: { ...entry, subvolume } }];
}

/** Parses `/proc/self/mountinfo`, leaving out mounts that a later one covers. */
export function parseMountinfo(text: string): MountTable {
  const lines = text.split('\n').flatMap(parseLine);
  const byId = new Map(lines.map((line) => [line.id, line]));
  // A mount over `/` covers nothing: a process keeps the root that it had.
  const covers = lines.filter(({ entry }) => entry.path !== '/');
  const taken = new Map(covers.map(({ index, parentId, entry }) => [`${parentId} ${entry.path}`, index]));
  const buried = new Map<Line, boolean>();

  const isBuried = (line: Line): boolean => {
    const known = buried.get(line);
    if (known !== undefined) return known;
    // Set first, because the root may be its own parent.
    buried.set(line, false);
    const parent = byId.get(line.parentId);
    let result = parent !== undefined && isBuried(parent);
    for (let above = dirname(line.entry.path); above !== dirname(above); above = dirname(above)) {
      result ||= (taken.get(`${line.parentId} ${above}`) ?? -1) > line.index;
    }
    buried.set(line, result);
    return result;
  };

  const visible = lines.filter((line) => !isBuried(line) && !taken.has(`${line.id} ${line.entry.path}`));
  return new Map(visible.map(({ entry }) => [entry.path, entry]));
}

/** Parses `/proc/mounts`, for a sysroot that has only that. */
export function parseMounts(text: string): MountTable {
  const table = new Map<string, MountEntry>();
  for (const line of text.split('\n')) {
    const [device = '', escapedPath, type, options] = line.split(' ');
    if (!type || !escapedPath?.startsWith('/')) continue;
    const path = unescape(escapedPath);
    const readOnly = isReadOnly(type, options);
    table.set(path, { path, device: unescape(device), type, deviceNumber: undefined, root: '/', readOnly });
  }
  return table;
}

/** The mount that an absolute path lies on. */
export function mountHolding(path: string, table: MountTable): MountEntry | undefined {
  return table.get(path) ?? (path === dirname(path) ? undefined : mountHolding(dirname(path), table));
}
