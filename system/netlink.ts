import { closeSync } from 'node:fs';
import { watchDescriptor, type DescriptorWatch } from './descriptors';
import { checked, errnoName, libcFunction } from './native';

export interface NetlinkSocket {
  readonly fd: number;
  send(datagram: Uint8Array): void;
  /** The next queued datagram, valid until the next call on any socket; `null` when there is none. */
  receive(): Buffer | null;
  /** `null` means that the kernel dropped datagrams, so anything may have changed. */
  listen(listener: (datagram: Buffer | null) => void): void;
  close(): void;
}

/** Opens a non-blocking socket of a `NETLINK_*` protocol, joined to a mask of multicast groups. */
export type OpenNetlink = (protocol: number, groups?: number) => NetlinkSocket;

const AF_NETLINK = 16;
const SOCK_RAW = 3;
const SOCK_NONBLOCK = 0o4000;
const SOCK_CLOEXEC = 0o2000000;
const DATAGRAM_BYTES = 65536;

const socket = libcFunction<[number, number, number]>('int socket(int, int, int)');
const bind = libcFunction<[number, Uint8Array, number]>('int bind(int, const void *, uint32_t)');
const send = libcFunction<[number, Uint8Array, number, number]>('int send(int, const void *, size_t, int)');
const recv = libcFunction<[number, Uint8Array, number, number]>('int recv(int, void *, size_t, int)');

let received: Buffer | undefined;

export const openNetlink: OpenNetlink = (protocol, groups = 0) => {
  const fd = checked('netlink socket', socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, protocol));
  const address = Buffer.alloc(12);
  address.writeUInt16LE(AF_NETLINK, 0);
  address.writeUInt32LE(groups, 8);
  try {
    checked('netlink bind', bind(fd, address, address.length));
  } catch (error) {
    closeSync(fd);
    throw error;
  }

  const receive = (): Buffer | null => {
    received ??= Buffer.allocUnsafeSlow(DATAGRAM_BYTES);
    const length = recv(fd, received, received.length, 0);
    if (length < 0 && errnoName() === 'EAGAIN') return null;
    return received.subarray(0, checked('netlink recv', length));
  };

  let poll: DescriptorWatch | undefined;
  const listen: NetlinkSocket['listen'] = (listener) => {
    const drain = (): void => {
      let hasLost = false;
      // The listener may close the socket.
      while (poll) {
        let datagram: Buffer | null;
        try {
          datagram = receive();
        } catch (error) {
          hasLost = true;
          if ((error as NodeJS.ErrnoException).code === 'ENOBUFS') continue;
          break;
        }
        if (!datagram) break;
        listener(datagram);
      }
      if (!hasLost || !poll) return;
      // An overflow raises POLLERR, on which libuv stops the handle.
      poll.start();
      listener(null);
    };
    poll = watchDescriptor(fd, drain);
  };

  return {
    fd,
    send: (datagram) => void checked('netlink send', send(fd, datagram, datagram.length, 0)),
    receive,
    listen,
    close() {
      poll?.close();
      poll = undefined;
      closeSync(fd);
    },
  };
};
