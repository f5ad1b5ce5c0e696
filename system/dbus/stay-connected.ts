import { CreationWatch } from '../creation-watch';
import { Bus } from './bus';
import { connectToBus } from './connect';

/** A socket's file is there a moment before its daemon listens, so each change is followed by these few retries. */
const RETRIES_MS = [50, 250, 1000];
/** For an address that cannot be watched, such as an abstract one, and for a bus that keeps dropping us. */
const POLL_MS = 30_000;
/** A bus that drops us sooner than this counts as a failed try, so that it cannot make us spin. */
const SETTLED_MS = 5000;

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
  let failures = 0;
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
      retry(watch() ? undefined : POLL_MS);
      return report(undefined);
    }

    stopWatching();
    const connectedAt = performance.now();
    raw.connection.once('close', () => {
      if (signal.aborted) return;
      if (performance.now() - connectedAt > SETTLED_MS) failures = 0;
      watch();
      // A socket that systemd holds stays as it is when the daemon behind it restarts.
      retry(POLL_MS);
      report(undefined);
    });
    report(() => new Bus(raw));
  }

  function startOver(): void {
    failures = 0;
    void connect();
  }

  function retry(lastWaitMs: number | undefined): void {
    const waitMs = RETRIES_MS[failures++] ?? lastWaitMs;
    if (waitMs !== undefined) timer = setTimeout(connect, waitMs);
  }

  startOver();
  return () => {
    clearTimeout(timer);
    stopWatching();
    attempt?.abort();
  };
}
