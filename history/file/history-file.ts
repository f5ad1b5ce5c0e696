import * as files from 'node:fs/promises';
import {
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { flock, LOCK_EX, LOCK_NB } from '../../system/flock';
import { stateFolder } from '../../system/folders';
import { parseContents, type Contents } from './contents';
import { checksum, HEADER_BYTES, headerLine, parseHeader, VERSION, type Header } from './lines';
import { MAX_THINNED_BYTES, thinned } from './thin';

/** With the thinned copy that stands beside it for a moment, this stays under 5 MB. */
export const MAX_FILE_BYTES = 2_900_000;
/** The file is thinned once it has grown by this much. */
const GROWTH_BYTES = 400_000;

const { O_APPEND, O_CREAT, O_NONBLOCK, O_RDONLY, O_RDWR } = constants;
/** Not blocking, since a FIFO may stand in the file's place. */
const [TO_READ, TO_APPEND] = [O_RDONLY | O_NONBLOCK, O_RDWR | O_APPEND | O_CREAT | O_NONBLOCK];
const [PRIVATE_FILE, PRIVATE_FOLDER] = [0o600, 0o700];

/** A staged or captured machine has a history of its own. */
export function historyPath(sysroot: string | undefined, folder = stateFolder()): string {
  return join(folder, sysroot === undefined ? 'history' : `history-of-${checksum(sysroot)}`);
}

/** The file on disk. Anyone may read it; only the one process that has claimed it writes. */
export class HistoryFile {
  private lock: number | undefined;

  constructor(readonly path: string) {}

  /** A missing file is empty. Throws for a newer format. */
  async read(): Promise<Contents> {
    const handle = await files
      .open(this.path, TO_READ)
      .catch((error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
    if (!handle) return parseContents('');
    try {
      const stats = await handle.stat();
      const readAt = async (position: number, length: number): Promise<string> => {
        const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
        return buffer.toString('utf8', 0, bytesRead);
      };
      checkedHeader(stats, stats.isFile() ? await readAt(0, HEADER_BYTES) : '');
      // Whatever has made it too large, the history is at its start.
      return await parseContents(await readAt(0, Math.min(stats.size, MAX_FILE_BYTES)));
    } finally {
      await handle.close();
    }
  }

  /** Whether this process is the writer. It stays so until `release` or its end. */
  async claim(): Promise<boolean> {
    // If the disk hangs, it is this call that waits, and not the bar.
    await files.access(dirname(this.path)).catch(() => makeFolder(dirname(this.path)));
    return this.takeLock();
  }

  /** Tries again after a `claim` that another process has won. It opens nothing, and so cannot fail. */
  takeIfFree(): boolean {
    return this.lock !== undefined && flock(this.lock, LOCK_EX | LOCK_NB) === 0;
  }

  release(): void {
    if (this.lock !== undefined) closeSync(this.lock);
    this.lock = undefined;
  }

  /** Adds lines if there is room. */
  async append(lines: string): Promise<{ isWritten: boolean; needsThinning: boolean }> {
    const handle = await files.open(this.path, TO_APPEND, PRIVATE_FILE);
    try {
      const stats = await handle.stat();
      const start = Buffer.alloc(HEADER_BYTES);
      if (stats.isFile()) await handle.read(start, 0, HEADER_BYTES, 0);
      const header = checkedHeader(stats, start.toString());
      if (isShared(stats)) await handle.chmod(PRIVATE_FILE);
      const text = toAppend(stats, lines);
      if (text !== undefined) await handle.writeFile(text);
      const limit = header ? Math.min(header.thinnedBytes, MAX_THINNED_BYTES) + GROWTH_BYTES : 0;
      return { isWritten: text !== undefined, needsThinning: text === undefined || stats.size > limit };
    } finally {
      await handle.close();
    }
  }

  /** Claims the file and appends, for a process that has no time left to wait. */
  appendAtOnce(lines: string): void {
    makeFolder(dirname(this.path));
    if (!this.takeLock()) return;
    const fd = openSync(this.path, TO_APPEND, PRIVATE_FILE);
    try {
      const stats = fstatSync(fd);
      const start = Buffer.alloc(HEADER_BYTES);
      if (stats.isFile()) readSync(fd, start, 0, HEADER_BYTES, 0);
      checkedHeader(stats, start.toString());
      if (isShared(stats)) fchmodSync(fd, PRIVATE_FILE);
      writeFileSync(fd, toAppend(stats, lines) ?? '');
    } finally {
      closeSync(fd);
    }
  }

  /** Replaces the file in one step, so that a crash leaves either the old one or the new. */
  async thin(now: number): Promise<void> {
    const { open, rename, rm } = files;
    const text = await thinned(await this.read(), now);
    const copy = `${this.path}.new`;
    try {
      const handle = await open(copy, 'w', PRIVATE_FILE);
      await handle
        .writeFile(text)
        .then(() => handle.datasync())
        .finally(() => handle.close());
      await rename(copy, this.path);
    } catch (error) {
      await rm(copy, { force: true });
      throw error;
    }
  }

  private takeLock(): boolean {
    // After the user has removed the folder, a lock on the old file would keep nobody out.
    if (this.lock !== undefined && fstatSync(this.lock).nlink === 0) this.release();
    this.lock ??= openSync(`${this.path}.lock`, TO_APPEND, PRIVATE_FILE);
    return this.takeIfFree();
  }
}

/** Node's `recursive` would report a full or read-only disk as ENOENT. */
function makeFolder(folder: string): void {
  if (!existsSync(dirname(folder))) makeFolder(dirname(folder));
  try {
    mkdirSync(folder, PRIVATE_FOLDER);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

function checkedHeader(stats: Stats, start: string): Header | undefined {
  if (!stats.isFile()) throw new Error('it is not a regular file');
  const header = parseHeader(start);
  if (header && header.version > VERSION)
    throw new Error(`it has format ${header.version}, of a newer Lintel, and is left as it is`);
  return header;
}

function isShared({ mode }: Stats): boolean {
  return (mode & 0o077) !== 0;
}

/** The empty line keeps the new lines apart from a last one that was torn. */
function toAppend({ size }: Stats, lines: string): string | undefined {
  const text = (size === 0 ? headerLine(0) : '\n') + lines;
  return size + Buffer.byteLength(text) <= MAX_FILE_BYTES ? text : undefined;
}
