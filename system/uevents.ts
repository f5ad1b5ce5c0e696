import type { NetlinkSocket, OpenNetlink } from './netlink';

export interface Uevent {
  /** `add`, `remove`, `change` and so on. */
  action: string;
  subsystem: string;
}

/** `null` means that events were lost, so anything may have changed. */
type Listener = (event: Uevent | null) => void;

const NETLINK_KOBJECT_UEVENT = 15;
const KERNEL_GROUP = 1;

/** A datagram is `action@path`, then `KEY=value` pairs, each ended by a zero byte. */
export function parseUevent(datagram: Buffer): Uevent | undefined {
  const text = datagram.toString('latin1');
  const action = /\0ACTION=([^\0]+)/.exec(text)?.[1];
  const subsystem = /\0SUBSYSTEM=([^\0]+)/.exec(text)?.[1];
  return action && subsystem ? { action, subsystem } : undefined;
}

interface Channel {
  listeners: Set<Listener>;
  socket?: NetlinkSocket;
}

const channels = new WeakMap<OpenNetlink, Channel>();

function connect(netlink: OpenNetlink, channel: Channel): void {
  if (channel.socket || channel.listeners.size === 0) return;
  try {
    channel.socket = netlink(NETLINK_KOBJECT_UEVENT, KERNEL_GROUP);
  } catch {
    // A sandbox may forbid the socket. Changes then show at the next tick.
    return;
  }
  channel.socket.listen((datagram) => {
    const event = datagram && parseUevent(datagram);
    if (event !== undefined) for (const listener of channel.listeners) listener(event);
  });
}

/** Listens to the kernel's device events, on one socket for all. Returns a function that stops it. */
export function onUevent(netlink: OpenNetlink, listener: Listener): () => void {
  const channel = channels.get(netlink) ?? { listeners: new Set() };
  channels.set(netlink, channel);
  channel.listeners.add(listener);
  // Deferred, so that the first readings go out before native code is loaded.
  setImmediate(() => connect(netlink, channel));
  return () => {
    channel.listeners.delete(listener);
    if (channel.listeners.size > 0) return;
    channel.socket?.close();
    channel.socket = undefined;
  };
}
