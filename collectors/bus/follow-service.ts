import { BackOff } from '../../system/back-off';
import type { Bus } from '../../system/dbus/bus';
import type { Buses } from '../../system/dbus/buses';
import type { Soon } from '../../system/soon';
import type { System } from '../../system/system';
import { absent, failed, ok, type Reading } from '../reading';
import { Peer } from './peer';
import { onChangeSignals, type ChangeSignal } from './signals';

/** However fast a service changes, it is left alone for this long after each read. */
const READ_GAP_MS = 10;

export interface Service<Value> {
  bus: keyof Buses;
  /** Its well-known name. */
  name: string;
  /** Each of these has it read again. */
  signals: readonly ChangeSignal[];
  /** Further signals, for a service whose first value shows that it needs them. */
  moreSignals?(value: Value): readonly ChangeSignal[];
  /** For a value that can change without a signal: after how long to read it again. */
  readAgainAfterMs?(value: Value): number | undefined;
  /** Why it is absent when `read` gives `undefined`. */
  lack?: string;
  /** Asks for all that is wanted. `undefined` means that the name's owner offers no such thing. */
  read(peer: Peer): Promise<Value | undefined>;
}

export interface FollowedService<Value> {
  /** The latest reading, which costs no call. It is a promise only until the first is known. */
  read(): Soon<Reading<Value>>;
  /** Asks the service again, for what changes without a signal. Resolves to the new reading. */
  refresh(): Promise<Reading<Value>>;
  /** Runs calls that change the service, then reads it again. Rejects if it is not running. */
  act(task: (peer: Peer) => Promise<unknown>): Promise<void>;
  close(): void;
}

export function lackOf({ name, lack }: Pick<Service<unknown>, 'name' | 'lack'>): string {
  return lack ?? `${name} does not offer this`;
}

/**
 * Follows a service on a bus, through restarts of either, and calls `changed` after each new reading. It never starts
 * the service. One read runs at a time, a failed one is retried with back-off, and at rest no timer is set.
 */
export function followService<Value>(
  { buses, time }: Pick<System, 'buses' | 'time'>,
  service: Service<Value>,
  changed: () => void,
): FollowedService<Value> {
  const notRunning = `${service.name} is not running`;
  let latest: Reading<Value> | undefined;
  /** Those who wait for a read that has not begun yet. */
  let waiting: ((reading: Reading<Value>) => void)[] = [];
  let run: { peer: Peer; request(): void; stop(): void } | undefined;
  let announceFirst: (reading: Reading<Value>) => void;
  const first = new Promise<Reading<Value>>((resolve) => (announceFirst = resolve));

  function publish(reading: Reading<Value>): void {
    const isFirst = !latest;
    latest = reading;
    if (isFirst) announceFirst(reading);
    changed();
  }

  function startRun(bus: Bus, owner: string): NonNullable<typeof run> {
    const peer = new Peer(bus, service.name, owner);
    let state: 'idle' | 'reading' | 'outdated' | 'stopped' = 'idle';
    let readAt = -Infinity;
    const backOff = new BackOff();
    let cancelTimer: (() => void) | undefined;
    let stopMoreSignals: (() => void) | undefined;

    async function read(): Promise<void> {
      state = 'reading';
      const served = waiting.length;
      const reading = await service
        .read(peer)
        .then((value) => (value === undefined ? absent(lackOf(service)) : ok(value)), failed);
      finish(reading, served);
    }

    function finish(reading: Reading<Value>, served: number): void {
      if (state === 'stopped') return;
      const hasNewSignals = reading.status === 'ok' && followMoreSignals(reading.value);
      const isOutdated = state === 'outdated' || hasNewSignals;
      state = 'idle';
      readAt = time.monotonic();
      const waitMs = reading.status === 'ok' ? service.readAgainAfterMs?.(reading.value) : backOff.next();
      if (isOutdated) request();
      else if (waitMs && reading.status !== 'absent') cancelTimer = time.after(waitMs, request);
      if (reading.status !== 'error') backOff.reset();
      for (const resolve of waiting.splice(0, served)) resolve(reading);
      publish(reading);
    }

    function followMoreSignals(value: Value): boolean {
      if (stopMoreSignals || !service.moreSignals) return false;
      const signals = service.moreSignals(value);
      stopMoreSignals = onChangeSignals(bus, time, owner, signals, request);
      return signals.length > 0;
    }

    function request(): void {
      if (state === 'reading') state = 'outdated';
      if (state !== 'idle') return;
      cancelTimer?.();
      const waitMs = readAt + READ_GAP_MS - time.monotonic();
      if (waitMs > 0) cancelTimer = time.after(waitMs, () => void read());
      else void read();
    }

    const stopSignals = onChangeSignals(bus, time, owner, service.signals, request);
    request();
    return {
      peer,
      request,
      stop() {
        state = 'stopped';
        cancelTimer?.();
        stopSignals();
        stopMoreSignals?.();
      },
    };
  }

  function endRun(reason: string): Reading<Value> {
    run?.stop();
    run = undefined;
    const reading = absent(reason);
    for (const resolve of waiting) resolve(reading);
    waiting = [];
    return reading;
  }

  const letGo = buses[service.bus].follow((bus) => {
    if (!bus) return publish(endRun(`there is no D-Bus ${service.bus} bus`));
    bus.followOwner(service.name, (owner) => {
      if (!owner) return publish(endRun(notRunning));
      run?.stop();
      run = startRun(bus, owner);
    });
  });

  async function refresh(): Promise<Reading<Value>> {
    if (!run) return latest ?? first;
    const next = new Promise<Reading<Value>>((resolve) => waiting.push(resolve));
    run.request();
    return next;
  }

  return {
    read: () => latest ?? first,
    refresh,
    async act(task) {
      await first;
      if (!run) throw new Error(latest?.status === 'absent' ? latest.reason : notRunning);
      await task(run.peer);
      await refresh();
    },
    close() {
      announceFirst(endRun(notRunning));
      letGo();
    },
  };
}
