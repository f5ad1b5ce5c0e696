import { BackOff } from '../back-off';
import { CreationWatch } from '../creation-watch';
import { Bus } from './bus';
import { connectToBus } from './connect';

/** A socket's file is there a moment before its daemon listens, so each change is followed by retries up to this wait. */
const STARTING_MS = 1000;

/** Gives one more user a hold on a connection. */
export type Connection = () => Bus;

/**
 * Keeps one connection to the bus at `socket`. `report` gets each new one, and `undefined` after each loss or failed
 * try. Returns a function that closes the connection and stops.
 */
export function stayConnected(
  socket: string,
  report: (connection: Connection | undefined) => void,
): () => void {
  let attempt: AbortController | undefined;
  const backOff = new BackOff({ firstMs: 50, longestMs: 30_000, steadyMs: 5000 });
  let timer: NodeJS.Timeout | undefined;
  let creations: CreationWatch | undefined;

  /** Whether the kernel will tell of a new socket. */
  function watch(): boolean {
    return !socket.startsWith('\0') && (creations ??= new CreationWatch(startOver)).follow(socket);
  }

  function stopWatching(): void {
    creations?.close();
    creations = undefined;
  }

  async function connect(): Promise<void> {
    clearTimeout(timer);
    attempt?.abort();
    const { signal } = (attempt = new AbortController());
    const raw = await connectToBus(socket, signal);
    if (signal.aborted) return;
    if (!raw || raw.connection.stream.destroyed) {
      // The first retry finds a bus that started between the try and the watch.
      const waitMs = backOff.next();
      if (!watch() || waitMs <= STARTING_MS) timer = setTimeout(connect, waitMs);
      return report(undefined);
    }

    stopWatching();
    const connectedAt = performance.now();
    raw.connection.once('close', () => {
      if (signal.aborted) return;
      watch();
      // A socket that systemd holds stays as it is when the daemon behind it restarts.
      timer = setTimeout(connect, backOff.next(performance.now() - connectedAt));
      report(undefined);
    });
    report(() => new Bus(raw));
  }

  function startOver(): void {
    backOff.reset();
    void connect();
  }

  startOver();
  return () => {
    clearTimeout(timer);
    stopWatching();
    attempt?.abort();
  };
}
