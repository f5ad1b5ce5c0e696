import { Bus } from './bus';
import { sessionSocket } from './open';
import { watchSocket } from './watch-socket';

/** A socket's file is there a moment before its daemon listens, so each change is followed by these few retries. */
const RETRIES_MS = [50, 250, 1000];
/** For an address that cannot be watched, such as an abstract one, and for a bus that keeps dropping us. */
const POLL_MS = 30_000;
/** A bus that drops us sooner than this counts as a failed try, so that it cannot make us spin. */
const SETTLED_MS = 5000;

/**
 * Gives `onBus` a connection whenever there is a session bus: now, when one appears, and when a dead one is replaced.
 * Returns a function that closes the connection and stops.
 */
export function followSessionBus(env: NodeJS.ProcessEnv, onBus: (bus: Bus) => void): () => void {
  const socket = sessionSocket(env);
  if (socket === undefined) return () => {};
  const path = socket.startsWith('\0') ? undefined : socket;
  let current: Bus | undefined;
  let failures = 0;
  let isStopped = false;
  let timer: NodeJS.Timeout | undefined;
  let stopWatching: (() => void) | undefined;

  function watch(): void {
    stopWatching = path === undefined ? undefined : watchSocket(path, startOver);
  }

  function stopWaiting(): void {
    clearTimeout(timer);
    stopWatching?.();
  }

  async function connect(): Promise<void> {
    stopWaiting();
    // Before the try, or a bus that starts during it would be missed.
    watch();
    const bus = await Bus.connect(env);
    if (isStopped || current) return bus?.close();
    if (!bus) return retry(stopWatching ? undefined : POLL_MS);

    stopWaiting();
    current = bus;
    const connectedAt = performance.now();
    bus.onClose(() => {
      current = undefined;
      if (isStopped) return;
      if (performance.now() - connectedAt > SETTLED_MS) return startOver();
      watch();
      // A socket that systemd holds stays as it is when the daemon behind it restarts.
      retry(POLL_MS);
    });
    onBus(bus);
  }

  function startOver(): void {
    failures = 0;
    void connect();
  }

  function retry(lastWaitMs: number | undefined): void {
    const waitMs = RETRIES_MS[failures++] ?? lastWaitMs;
    clearTimeout(timer);
    if (waitMs !== undefined) timer = setTimeout(connect, waitMs);
  }

  startOver();
  return () => {
    isStopped = true;
    stopWaiting();
    current?.close();
  };
}
