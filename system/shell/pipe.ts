import { readSync } from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import { StringDecoder } from 'node:string_decoder';
import { checked, libcFunction } from '../native';

const O_CLOEXEC = 0o2000000;
/** A flood is read once per this many milliseconds, which makes its writer wait. */
export const READ_GAP_MS = 50;
/** So many reads may come in a row first, since scripts write a line in many pieces. */
export const BURST_READS = 40;
/** Text that is costly to take in is read more slowly still, so that it gets at most this share of the time. */
const MAX_BUSY_SHARE = 0.05;
const MAX_GAP_MS = 5000;

const pipe2 = libcFunction<[Int32Array, number]>('int pipe2(void *, int)');

/** As large as a pipe's own buffer. */
let buffer: Buffer | undefined;

/** A real pipe. Node would give a child sockets, on which `> /dev/stderr` fails. */
export function openPipe(): { readFd: number; writeFd: number } {
  const fds = new Int32Array(2);
  checked('pipe', pipe2(fds, O_CLOEXEC));
  const [readFd = -1, writeFd = -1] = fds;
  return { readFd, writeFd };
}

/** A pipe's failure needs no report of its own: the script's end follows and says more. */
export function openSocket(options: SocketConstructorOpts & { onread?: object }): Socket {
  return new Socket(options).on('error', () => {});
}

/** Reads text from a pipe, at a limited pace. */
export class PipeReader {
  private readonly buffer = (buffer ??= Buffer.alloc(65_536));
  private readonly decoder = new StringDecoder('utf8');
  private readonly socket: Socket;
  private nextReadAtMs = -Infinity;

  constructor(
    private readonly fd: number,
    private readonly listener: (text: string) => void,
  ) {
    const onread = { buffer: this.buffer, callback: (length: number) => this.received(length) };
    this.socket = openSocket({ fd, readable: true, writable: false, onread }).unref();
  }

  /** Takes what is in the pipe now, without waiting for its end: a background job may hold it open for ever. */
  drain(): void {
    if (this.socket.destroyed) return;
    let length: number;
    try {
      length = readSync(this.fd, this.buffer);
    } catch {
      return;
    }
    if (length > 0) this.listener(this.decoder.write(this.buffer.subarray(0, length)));
  }

  close(): void {
    this.socket.destroy();
  }

  /** Returns whether to go on reading. */
  private received(length: number): boolean {
    const startedAtMs = process.uptime() * 1000;
    this.listener(this.decoder.write(this.buffer.subarray(0, length)));
    const nowMs = process.uptime() * 1000;
    const gapMs = Math.min(Math.max(READ_GAP_MS, (nowMs - startedAtMs) / MAX_BUSY_SHARE), MAX_GAP_MS);
    this.nextReadAtMs = Math.max(this.nextReadAtMs, nowMs - BURST_READS * READ_GAP_MS) + gapMs;
    if (this.nextReadAtMs <= nowMs) return true;
    setTimeout(() => this.socket.resume(), this.nextReadAtMs - nowMs).unref();
    return false;
  }
}
