import { endianness } from 'node:os';

const MAGIC = Buffer.from('i3-ipc');
const HEADER_BYTES = MAGIC.length + 8;
/** Far above the tree of a session with thousands of windows. */
export const MAX_PAYLOAD_BYTES = 32 * 1024 * 1024;

// i3 writes its integers in the machine's own byte order.
const IS_LITTLE_ENDIAN = endianness() === 'LE';

export interface Frame {
  type: number;
  /** Bytes that are not UTF-8 have become replacement characters. */
  payload: string;
}

function viewOf(buffer: Buffer): DataView {
  return new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
}

export function encodeFrame({ type, payload }: Frame): Buffer {
  const frame = Buffer.concat([MAGIC, Buffer.alloc(8), Buffer.from(payload)]);
  viewOf(frame).setUint32(MAGIC.length, frame.length - HEADER_BYTES, IS_LITTLE_ENDIAN);
  viewOf(frame).setUint32(MAGIC.length + 4, type, IS_LITTLE_ENDIAN);
  return frame;
}

/** Puts frames together again, however the socket has cut or joined them. */
export class FrameDecoder {
  private chunks: Buffer[] = [];
  private heldBytes = 0;
  private neededBytes = HEADER_BYTES;

  /** Throws when the stream is not i3's; nothing after that can be trusted. */
  push(chunk: Buffer): Frame[] {
    this.chunks.push(chunk);
    this.heldBytes += chunk.length;
    if (this.heldBytes < this.neededBytes) return [];

    const frames: Frame[] = [];
    let rest = Buffer.concat(this.chunks);
    for (this.neededBytes = HEADER_BYTES; rest.length >= HEADER_BYTES; this.neededBytes = HEADER_BYTES) {
      if (!rest.subarray(0, MAGIC.length).equals(MAGIC)) throw new Error('the peer does not speak i3 IPC');
      const length = viewOf(rest).getUint32(MAGIC.length, IS_LITTLE_ENDIAN);
      if (length > MAX_PAYLOAD_BYTES)
        throw new Error(`i3 sent ${length} bytes; the limit is ${MAX_PAYLOAD_BYTES}`);
      this.neededBytes = HEADER_BYTES + length;
      if (rest.length < this.neededBytes) break;
      const type = viewOf(rest).getUint32(MAGIC.length + 4, IS_LITTLE_ENDIAN);
      frames.push({ type, payload: rest.toString('utf8', HEADER_BYTES, this.neededBytes) });
      rest = rest.subarray(this.neededBytes);
    }
    this.chunks = rest.length > 0 ? [rest] : [];
    this.heldBytes = rest.length;
    return frames;
  }
}
