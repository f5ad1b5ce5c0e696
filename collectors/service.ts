import { lookUp } from '../system/data/look-up';
import type { Collector, OtherCollectors } from './collector';
import { Pace } from './pace';
import type { Reading } from './reading';
import { collectors, type ActionOf, type CollectorName, type ParamsOf, type ValueOf } from './registry';
import { Scheduler } from './scheduler';
import { GuardedProbe } from './guarded-probe';
import type { System } from '../system/system';
import { warn } from '../system/warn';

/** An update waits this long for its asynchronous reads, so that it is published once, whole. */
export const BATCH_WAIT_MS = 30;

/** One user's hold on a collector. The collector runs only while a watch of it is open and not paused. */
export interface Watch<Name extends CollectorName = CollectorName> {
  /** A new object after every read; `undefined` until its probe's first. */
  readonly reading: Reading<ValueOf<Name>> | undefined;
  /** Whether its probe has a leading watch. */
  readonly isLed: boolean;
  refresh(): void;
  act(action: ActionOf<Name>): Promise<void>;
  /** Stops ticks and events but keeps the probe open. */
  pause(): void;
  /** Goes on, and reads at once if a tick or an event came meanwhile. */
  resume(): void;
  close(): void;
}

export interface WatchOptions {
  /** It is read at once, and until it is paused or closed all watches of its probe take every answer, so that they agree on screen. */
  leads?: boolean;
  /** Whether an error is retried sooner than the interval. It is, unless this is false or the read has side effects. */
  retries?: boolean;
}

interface Watcher {
  reading: Reading<unknown> | undefined;
  pace: Pace;
  leads: boolean;
  retries: boolean;
  paused: boolean;
  /** A read was asked for while it was paused. */
  missed: boolean;
  /** It takes the next answer. So a slow watch keeps its pace beside a fast one on the same probe. */
  due: boolean;
}

interface Shared {
  probe: GuardedProbe;
  watchers: Set<Watcher>;
  latest: Reading<unknown> | undefined;
  /** When the last read began, on the wall clock. Unset as soon as another is asked for. */
  readAt: number | undefined;
}

/** Runs the collectors that something watches, and tells subscribers once per update. */
export class CollectorService {
  /** For other periodic work, so that it shares the readings' wake-ups. */
  readonly scheduler: Scheduler;
  private readonly shared = new Map<string, Shared>();
  private readonly toRead = new Set<Shared>();
  private readonly awaited = new Set<Shared>();
  private readonly subscribers = new Set<() => void>();
  private flushQueued = false;
  private hasNews = false;
  private cancelWait: (() => void) | undefined;

  constructor(
    readonly system: System,
    private readonly registry: Record<string, unknown> = collectors,
  ) {
    this.scheduler = new Scheduler(system.time);
  }

  /**
   * Reads at once, then on every tick and event; with an interval of `Infinity`, on events alone. If the probe is open
   * already, the watch starts with its last reading, and the first read is left out while that reading is fresh.
   */
  watch<Name extends CollectorName>(
    name: Name,
    params: ParamsOf<Name>,
    intervalMs: number,
    { leads = false, retries = true }: WatchOptions = {},
  ): Watch<Name> {
    const key = `${name} ${JSON.stringify(params)}`;
    const shared = this.shared.get(key) ?? this.open(key, name, params);
    const { time } = this.system;
    const refresh = (): void => this.request(shared, watcher);
    const pace = new Pace(this.scheduler, time, intervalMs, refresh);
    const watcher: Watcher = {
      reading: undefined,
      pace,
      leads,
      retries,
      paused: false,
      missed: false,
      due: false,
    };
    shared.watchers.add(watcher);
    let pausedAt = 0;

    const pause = (): void => {
      if (!watcher.paused) pausedAt = time.now();
      watcher.paused = true;
      pace.stop();
    };
    const resume = (): void => {
      if (!watcher.paused || !shared.watchers.has(watcher)) return;
      watcher.paused = false;
      pace.start();
      if (watcher.missed || !pace.isFresh(pausedAt)) refresh();
    };
    const close = (): void => {
      pause();
      if (!shared.watchers.delete(watcher)) return;
      if (shared.watchers.size > 0) return;
      this.shared.delete(key);
      try {
        shared.probe.close();
      } catch (error) {
        warn(`cannot close the ${name} collector: ${error instanceof Error ? error.message : String(error)}`);
      }
    };

    pace.start();
    if (!this.catchUp(shared, watcher) || leads) refresh();
    return {
      get reading() {
        return watcher.reading as Reading<ValueOf<Name>> | undefined;
      },
      get isLed() {
        return isLed(shared);
      },
      act: (action) => shared.probe.act(action),
      refresh,
      pause,
      resume,
      close,
    };
  }

  /** `listener` is called after each update. Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.subscribers.add(listener);
    return () => void this.subscribers.delete(listener);
  }

  /** Resolves once every read that was asked for has answered or gone stale, or else after `limitMs`. */
  settled(limitMs = Infinity): Promise<void> {
    const isSettled = (): boolean =>
      [...this.shared.values()].every(({ watchers }) => [...watchers].every((watcher) => !watcher.due));
    return new Promise((resolve) => {
      if (isSettled()) return resolve();
      const finish = (): void => {
        cancelLimit?.();
        unsubscribe();
        resolve();
      };
      const cancelLimit = Number.isFinite(limitMs) ? this.system.time.after(limitMs, finish) : undefined;
      const unsubscribe = this.subscribe(() => isSettled() && finish());
    });
  }

  private open(key: string, name: string, params: unknown): Shared {
    type AnyCollector = Collector<unknown, unknown, unknown>;
    const others: OtherCollectors = (wanted) => {
      const other = lookUp(this.registry, wanted) as AnyCollector | undefined;
      return other && 'isInSnapshot' in other ? other : undefined;
    };
    const collector: AnyCollector = (system, own, changed) =>
      (this.registry[name] as AnyCollector)(system, own, changed, others);
    const shared: Shared = {
      watchers: new Set(),
      latest: undefined,
      readAt: undefined,
      probe: new GuardedProbe(this.system, collector, params, {
        changed: () => shared.watchers.forEach((watcher) => this.request(shared, watcher)),
        answered: (reading) => this.deliver(shared, reading),
      }),
    };
    this.shared.set(key, shared);
    return shared;
  }

  /** Gives a new watcher what its probe has read, or is reading. Returns whether that is fresh enough. */
  private catchUp(shared: Shared, watcher: Watcher): boolean {
    const { probe, latest, readAt } = shared;
    // What others poll changes without events, so a watch on events alone has no measure of what is too old.
    if (!watcher.pace.isPolling && [...shared.watchers].some(({ pace }) => pace.isPolling)) return false;
    if (latest) {
      take(shared, watcher, latest);
      this.hasNews = true;
      this.queueFlush();
    }
    watcher.due = probe.readingSince !== undefined && !isStale(latest);
    return readAt !== undefined && watcher.pace.isFresh(readAt) && !isWorthRetrying(probe, latest);
  }

  private request(shared: Shared, watcher: Watcher): void {
    shared.readAt = undefined;
    watcher.missed = watcher.paused;
    if (watcher.paused) return;
    watcher.due = true;
    this.toRead.add(shared);
    this.queueFlush();
  }

  private deliver(shared: Shared, reading: Reading<unknown>): void {
    shared.latest = reading;
    const hasLeader = isLed(shared);
    for (const watcher of shared.watchers) {
      const follows = hasLeader && !watcher.paused;
      if (watcher.due || follows || watcher.reading?.status === 'error') take(shared, watcher, reading);
      watcher.due = false;
    }
    this.awaited.delete(shared);
    this.hasNews = true;
    this.queueFlush();
  }

  private queueFlush(): void {
    if (this.flushQueued) return;
    this.flushQueued = true;
    // Node's `queueMicrotask` makes an async resource at each call.
    void Promise.resolve().then(() => this.flush());
  }

  private flush(): void {
    for (const shared of this.toRead) {
      this.toRead.delete(shared);
      const { probe, latest } = shared;
      const wasReading = probe.readingSince !== undefined;
      if (!wasReading) shared.readAt = this.system.time.now();
      probe.read();
      if (wasReading && latest && isStale(latest)) this.deliver(shared, latest);
      // A probe that was slow last time is not waited for, or it would delay the clock on every tick.
      const isWorthWaiting = !wasReading && probe.lastReadMs <= BATCH_WAIT_MS;
      if (probe.readingSince !== undefined && isWorthWaiting) this.awaited.add(shared);
    }
    this.flushQueued = false;
    if (this.awaited.size === 0) this.publish();
    else this.cancelWait ??= this.system.time.after(BATCH_WAIT_MS, () => this.publish());
  }

  private publish(): void {
    this.cancelWait?.();
    this.cancelWait = undefined;
    this.awaited.clear();
    if (!this.hasNews) return;
    this.hasNews = false;
    for (const listener of this.subscribers) listener();
  }
}

function isLed({ watchers }: Shared): boolean {
  return [...watchers].some(({ leads, paused }) => leads && !paused);
}

function take({ probe }: Shared, watcher: Watcher, reading: Reading<unknown>): void {
  watcher.reading = reading;
  // A stale read is still under way, so there is nothing to retry yet.
  if (!isStale(reading)) watcher.pace.setFailing(watcher.retries && isWorthRetrying(probe, reading));
}

function isWorthRetrying(probe: GuardedProbe, reading: Reading<unknown> | undefined): boolean {
  return reading?.status === 'error' && !probe.hasSideEffects;
}

function isStale(reading: Reading<unknown> | undefined): boolean {
  return reading?.status === 'error' && reading.stale === true;
}
