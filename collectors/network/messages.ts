import { getSystemErrorName } from 'node:util';
import type { NetlinkSocket } from '../../system/netlink';

export interface Message {
  type: number;
  flags: number;
  sequence: number;
  body: Buffer;
}

const HEADER_BYTES = 16;
const NLMSG_ERROR = 2;
const NLMSG_DONE = 3;
const NLM_F_REQUEST = 0x1;
const NLM_F_DUMP_INTR = 0x10;
const NLM_F_DUMP = 0x300;
const MAX_DUMP_ATTEMPTS = 4;
/** Leaves out the flags for nesting and byte order. */
const NLA_TYPE_MASK = 0x3fff;

const aligned = (bytes: number): number => (bytes + 3) & ~3;

/** The whole messages in a datagram, as views of it. */
export function parseMessages(datagram: Buffer): Message[] {
  const messages: Message[] = [];
  for (let at = 0; at + HEADER_BYTES <= datagram.length;) {
    const length = datagram.readUInt32LE(at);
    if (length < HEADER_BYTES || at + length > datagram.length) break;
    messages.push({
      type: datagram.readUInt16LE(at + 4),
      flags: datagram.readUInt16LE(at + 6),
      sequence: datagram.readUInt32LE(at + 8),
      body: datagram.subarray(at + HEADER_BYTES, at + length),
    });
    at += aligned(length);
  }
  return messages;
}

/** A run of netlink attributes. One that is missing or too short reads as `null`. */
export class Attributes {
  private readonly offsets = new Map<number, number>();

  constructor(private readonly data: Buffer) {
    for (let at = 0; at + 4 <= data.length;) {
      const length = data.readUInt16LE(at);
      if (length < 4 || at + length > data.length) break;
      this.offsets.set(data.readUInt16LE(at + 2) & NLA_TYPE_MASK, at);
      at += aligned(length);
    }
  }

  bytes(type: number): Buffer | null {
    const at = this.offsets.get(type);
    return at === undefined ? null : this.data.subarray(at + 4, at + this.data.readUInt16LE(at));
  }

  unsigned(type: number, width: 1 | 2 | 4): number | null {
    const bytes = this.bytes(type);
    return bytes && bytes.length >= width ? bytes.readUIntLE(0, width) : null;
  }

  signed(type: number, width: 1 | 4): number | null {
    const bytes = this.bytes(type);
    return bytes && bytes.length >= width ? bytes.readIntLE(0, width) : null;
  }

  text(type: number): string | null {
    return this.bytes(type)?.toString().split('\0', 1)[0] ?? null;
  }

  nested(type: number): Attributes {
    return new Attributes(this.bytes(type) ?? Buffer.alloc(0));
  }
}

export function encodeAttribute(type: number, value: Uint8Array | number): Buffer {
  const length = 4 + (typeof value === 'number' ? 4 : value.length);
  const encoded = Buffer.alloc(aligned(length));
  encoded.writeUInt16LE(length, 0);
  encoded.writeUInt16LE(type, 2);
  if (typeof value === 'number') encoded.writeUInt32LE(value, 4);
  else encoded.set(value, 4);
  return encoded;
}

export interface Request<Item> {
  type: number;
  /** Asks for all objects of a kind, not for one. */
  dump: boolean;
  body: Uint8Array[];
  /** Must copy what it keeps: the next datagram overwrites this one. */
  parse(body: Buffer): Item | null;
}

let lastSequence = 0;

/** A list that changed while the kernel was giving it may lack entries that did not, so it is asked for again. */
export function ask<Item>(socket: NetlinkSocket, request: Request<Item>): Item[] {
  for (let attempt = 1; ; attempt++) {
    const { items, isConsistent } = askOnce(socket, request);
    if (isConsistent || attempt === MAX_DUMP_ATTEMPTS) return items;
  }
}

/** The kernel answers within the calls that send and receive, so there is nothing to wait for. */
function askOnce<Item>(
  socket: NetlinkSocket,
  { type, dump, body, parse }: Request<Item>,
): { items: Item[]; isConsistent: boolean } {
  const datagram = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...body]);
  lastSequence = (lastSequence + 1) >>> 0;
  datagram.writeUInt32LE(datagram.length, 0);
  datagram.writeUInt16LE(type, 4);
  datagram.writeUInt16LE(NLM_F_REQUEST | (dump ? NLM_F_DUMP : 0), 6);
  datagram.writeUInt32LE(lastSequence, 8);
  socket.send(datagram);

  const items: Item[] = [];
  let isConsistent = true;
  for (let reply = socket.receive(); reply; reply = socket.receive()) {
    for (const message of parseMessages(reply)) {
      if (message.sequence !== lastSequence) continue;
      if (message.flags & NLM_F_DUMP_INTR) isConsistent = false;
      if (message.type === NLMSG_ERROR || message.type === NLMSG_DONE) {
        throwIfRefused(message.body);
        return { items, isConsistent };
      }
      const item = parse(message.body);
      if (item !== null) items.push(item);
      if (!dump) return { items, isConsistent };
    }
  }
  throw new Error('the kernel did not answer a netlink request');
}

class Refusal extends Error {
  constructor(readonly code: string) {
    super(`the kernel refused a netlink request: ${code}`);
  }
}

function throwIfRefused(body: Buffer): void {
  const errno = body.length >= 4 ? body.readInt32LE(0) : 0;
  if (errno < 0) throw new Refusal(getSystemErrorName(errno));
}

/** For questions to which a refusal is an answer: there is no such route, or the driver keeps no such figure. */
export function askIfKnown<Item>(socket: NetlinkSocket, request: Request<Item>): Item[] {
  try {
    return ask(socket, request);
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
