import { koffi } from './native';

export interface DescriptorWatch {
  stop(): void;
  /** Goes on after `stop`, or after an error on the descriptor has stopped it. */
  start(): void;
  close(): void;
  /** The process may then end while it is open. */
  unref(): void;
}

const nothing = (): void => {};

/** Calls `listener` whenever the descriptor is readable. The watch ends when it is garbage collected, so keep it. */
export function watchDescriptor(fd: number, listener: () => void): DescriptorWatch {
  const events = { readable: true };
  const onReady = (): void => {
    // koffi calls from outside Node's callback scope, so promises that the listener settles wait for the next callback
    // of Node's own. Older Nodes make one on every turn of the loop; Node 26 does not, and the clock would stand still.
    setImmediate(nothing);
    listener();
  };
  const poll = koffi().node.poll(fd, events, onReady);
  return {
    stop: () => poll.stop(),
    start: () => poll.start(events, onReady),
    close: () => poll.close(),
    unref: () => poll.unref(),
  };
}
