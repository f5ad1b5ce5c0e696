import type { NetlinkSocket } from '../../../system/netlink';
import { encodeAttribute, parseMessages } from '../messages';

export const nested = (type: number, ...attributes: Buffer[]) =>
  encodeAttribute(type, Buffer.concat(attributes));
export const text = (type: number, value: string) => encodeAttribute(type, Buffer.from(`${value}\0`));

export function encodeMessage(type: number, sequence: number, body: Buffer): Buffer {
  const header = Buffer.alloc(16);
  header.writeUInt32LE(16 + body.length, 0);
  header.writeUInt16LE(type, 4);
  header.writeUInt32LE(sequence, 8);
  return Buffer.concat([header, body]);
}

/** A netlink socket that answers each request with the bodies that `answer` gives, for drivers that no test machine has. */
export function fakeSocket(answer: (type: number, body: Buffer) => Buffer[]): NetlinkSocket {
  const replies: Buffer[] = [];
  return {
    fd: -1,
    send(datagram) {
      const [{ type, sequence, body }] = parseMessages(Buffer.from(datagram));
      replies.push(...answer(type, body).map((reply) => encodeMessage(type, sequence, reply)));
      replies.push(encodeMessage(3, sequence, Buffer.alloc(4)));
    },
    receive: () => replies.shift() ?? null,
    listen() {},
    close() {},
  };
}
