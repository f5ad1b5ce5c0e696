// The wire of `polybar-msg`, as of polybar 3.6: a header and a text go each way, and then the socket closes.
import { readdirSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { runtimeHome } from '../../system/folders';
import { MAX_MESSAGE_BYTES } from './message';

export const TYPES = { ok: 0, cmd: 1, action: 2, error: 255 } as const;

/** With the protocol's version. */
const MAGIC = Buffer.from('polyipc\0');
const HEADER_BYTES = 13;

export interface Packet {
  type: number;
  text: string;
}

export function socketFolder(): string {
  const home = runtimeHome();
  return home ? join(home, 'polybar') : `/tmp/polybar-${process.getuid?.()}`;
}

export function socketOf(pid: number | string): string {
  return join(socketFolder(), `ipc.${pid}.sock`);
}

export function listeningPids(): string[] {
  return readdirSync(socketFolder()).flatMap((name) => /^ipc\.(\d+)\.sock$/.exec(name)?.[1] ?? []);
}

export function pack({ type, text }: Packet): Buffer {
  const packet = Buffer.concat([MAGIC, Buffer.from([0, 0, 0, 0, type]), Buffer.from(text)]);
  packet.writeUInt32LE(packet.length - HEADER_BYTES, MAGIC.length);
  return packet;
}

export function receive(socket: Socket): Promise<Packet> {
  return new Promise((resolve, reject) => {
    let bytes = Buffer.alloc(0);
    socket.on('error', reject).on('close', () => reject(new Error('the other side has hung up')));
    socket.on('data', function take(chunk: Buffer) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length < HEADER_BYTES) return;
      const size = bytes.readUInt32LE(MAGIC.length);
      if (!MAGIC.equals(bytes.subarray(0, MAGIC.length))) reject(new Error("this is not polybar's protocol"));
      else if (size > MAX_MESSAGE_BYTES)
        reject(new Error(`the message is longer than ${MAX_MESSAGE_BYTES} bytes`));
      else if (bytes.length < HEADER_BYTES + size) return;
      else
        resolve({
          type: bytes.readUInt8(HEADER_BYTES - 1),
          text: bytes.toString('utf8', HEADER_BYTES, HEADER_BYTES + size),
        });
      socket.off('data', take);
    });
  });
}
