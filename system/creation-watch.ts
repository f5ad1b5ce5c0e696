import { closeSync, readlinkSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { watchDescriptor, type DescriptorWatch } from './descriptors';
import { libcFunction } from './native';

const IN_NONBLOCK = 0o4000;
const IN_CLOEXEC = 0o2000000;
const IN_MOVED_TO = 0x80;
const IN_CREATE = 0x100;
const IN_DELETE_SELF = 0x400;
const EVENT_HEADER_BYTES = 16;

const inotifyInit = libcFunction<[number]>('int inotify_init1(int)');
const addWatch = libcFunction<[number, string, number]>('int inotify_add_watch(int, const char *, uint32_t)');
const read = libcFunction<[number, Uint8Array, number]>('int read(int, void *, size_t)');

/**
 * Tells when the next missing part of a path appears, or the file itself is made anew. Node's `watch` would
 * also wake the process for every write to a neighbour, and /run has busy ones.
 */
export class CreationWatch {
  private readonly fd = inotifyInit(IN_NONBLOCK | IN_CLOEXEC);
  private readonly poll: DescriptorWatch | undefined;
  /** An event without a name says that a watched folder is gone, or that events were lost. */
  private readonly names = new Set(['']);

  constructor(created: () => void) {
    if (this.fd < 0) return;
    this.poll = watchDescriptor(this.fd, () => {
      if (this.readNames().some((name) => this.names.has(name))) created();
    });
  }

  /**
   * To be called again after each piece of news, as more of the path may exist by then. If the path is a link, its
   * target is followed too. False if the kernel has no watch to spare.
   */
  follow(path: string): boolean {
    const target = linkTarget(path);
    return this.watchNearestFolder(path) && (target === undefined || this.watchNearestFolder(target));
  }

  close(): void {
    if (!this.poll) return;
    this.poll.close();
    closeSync(this.fd);
  }

  private watchNearestFolder(path: string): boolean {
    for (let child = path; child !== dirname(child); child = dirname(child)) {
      this.names.add(basename(child));
      if (addWatch(this.fd, dirname(child), IN_CREATE | IN_MOVED_TO | IN_DELETE_SELF) >= 0) return true;
    }
    return false;
  }

  private readNames(): string[] {
    const events = Buffer.allocUnsafe(4096);
    const length = read(this.fd, events, events.length);
    const names: string[] = [];
    for (let at = 0; at < length;) {
      const start = at + EVENT_HEADER_BYTES;
      at = start + events.readUInt32LE(start - 4);
      names.push(events.toString('utf8', start, at).replaceAll('\0', ''));
    }
    return names;
  }
}

function linkTarget(path: string): string | undefined {
  try {
    return resolve(dirname(path), readlinkSync(path));
  } catch {
    return undefined;
  }
}
