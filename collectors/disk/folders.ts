import { lstat, opendir } from 'node:fs/promises';
import { liveMounts } from '../../system/files/live-mounts';
import type { Collector } from '../collector';
import { printable } from '../processes/stat';
import { ok } from '../reading';

export interface FoldersValue {
  /** What has been counted so far. */
  bytes: number;
  files: number;
  /** Folders that may not be read. */
  unread: number;
  /** Set once the scan is done. A folder that `isRest` is counted without those inside it that are listed too. */
  largest?: { path: string; bytes: number; isRest: boolean }[];
}

interface Folder {
  path: string;
  bytes: number;
  large: Folder[];
}

const BLOCK_BYTES = 512;
/** A folder is listed if it holds this share of everything. So there are twenty at most. */
const LISTED_SHARE = 0.05;

/** Measures one filesystem, a call at a time on another thread, until it is closed. It follows no link. */
export const folders: Collector<FoldersValue, { path: string }> = (_system, { path: root }, changed) => {
  const found: FoldersValue = { bytes: 0, files: 0, unread: 0 };
  const hardLinks = new Set<number>();
  let isClosed = false;

  // Paths are kept as Latin-1, which holds any bytes.
  async function measure(path: string): Promise<Folder> {
    const folder: Folder = { path, bytes: 0, large: [] };
    try {
      for await (const { name } of await opendir(bytesOf(path), { encoding: 'latin1' })) {
        if (isClosed) break;
        const inner = `${path === '/' ? '' : path}/${name}`;
        // By name, since a look at a dead mount would hang, and a bind mount has this device's number.
        if (liveMounts().has(bytesOf(inner).toString())) continue;
        const stats = await lstat(bytesOf(inner)).catch(() => undefined);
        if (!stats) continue;
        const isLinked = stats.isFile() && stats.nlink > 1;
        if (isLinked && hardLinks.has(stats.ino)) continue;
        if (isLinked) hardLinks.add(stats.ino);
        found.files++;
        found.bytes += stats.blocks * BLOCK_BYTES;
        folder.bytes += stats.blocks * BLOCK_BYTES;
        if (!stats.isDirectory()) continue;
        const child = await measure(inner);
        folder.bytes += child.bytes;
        if (child.bytes >= found.bytes * LISTED_SHARE) folder.large.push(child);
      }
    } catch {
      found.unread++;
    }
    return folder;
  }

  void measure(Buffer.from(root).toString('latin1')).then((whole) => {
    hardLinks.clear();
    if (isClosed) return;
    found.largest = largestIn(whole, Math.max(1, whole.bytes * LISTED_SHARE)).sort(
      (a, b) => b.bytes - a.bytes,
    );
    changed();
  });
  return { read: () => ok({ ...found }), close: () => void (isClosed = true) };
};

function bytesOf(path: string): Buffer {
  return Buffer.from(path, 'latin1');
}

/** The deepest folders that are large, since it tells nothing that `/home` is. */
function largestIn({ path, bytes, large }: Folder, leastBytes: number): NonNullable<FoldersValue['largest']> {
  const inner = large.flatMap((folder) => largestIn(folder, leastBytes));
  const rest = inner.reduce((left, each) => left - each.bytes, bytes);
  const own = { path: printable(bytesOf(path).toString()), bytes: rest, isRest: inner.length > 0 };
  return rest >= leastBytes ? [...inner, own] : inner;
}
