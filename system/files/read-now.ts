import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { nullIfMissing } from './errors';

/** No file is read past this, so an endless one ends. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;

/** Opening neither waits for a pipe's writer nor adopts a terminal. */
export const READ_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY;

/** Files whose name means the same thing for as long as they can be read. An interface's name, say, does not. */
const WORTH_KEEPING =
  /^\/proc\/(net\/|pressure\/)?[a-z_]+$|^\/sys\/class\/(hwmon|backlight)\/.*(_input|brightness)$/;

const kept = new Map<string, number>();
let buffer = Buffer.allocUnsafeSlow(16 * 1024);

/** Reads an open file from its start. procfs and sysfs make up a fresh text each time. */
export function readDescriptor(fd: number, maxBytes = MAX_FILE_BYTES): string {
  let length = 0;
  while (length < maxBytes) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
    const count = readSync(fd, buffer, length, Math.min(buffer.length, maxBytes) - length, length);
    if (count === 0) break;
    length += count;
  }
  return buffer.toString('utf8', 0, length);
}

/** Reads on this thread. `isKernel` says that the path is in the real `/proc` or `/sys`, so is no pipe. */
export function readNow(path: string, isKernel: boolean): string | null {
  const keptFd = kept.get(path);
  if (keptFd !== undefined) {
    try {
      return readDescriptor(keptFd);
    } catch {
      // The device has gone, and another may have taken its name.
      kept.delete(path);
      closeSync(keptFd);
    }
  }
  let fd: number | undefined;
  try {
    fd = openSync(path, READ_FLAGS);
    if (!isKernel && fstatSync(fd).isFIFO()) throw new Error(`${path} is a pipe, not a kernel file`);
    const text = readDescriptor(fd);
    if (WORTH_KEEPING.test(path)) kept.set(path, fd);
    return text;
  } catch (error) {
    return nullIfMissing(error);
  } finally {
    if (fd !== undefined && !kept.has(path)) closeSync(fd);
  }
}
