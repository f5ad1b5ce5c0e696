import type { Collector, Probe } from './collector';
import { failed, stale, type Reading } from './reading';
import type { System } from '../system/system';

/** A read that takes longer than this shows as stale. */
export const STALE_AFTER_MS = 2000;
const LAST_CALL_MS = 250;
/** A flood of kernel events causes one read per this many milliseconds. */
export const EVENT_GAP_MS = 20;

export interface ProbeListener {
  /** The probe has news and should be read. */
  changed(): void;
  answered(reading: Reading<unknown>): void;
}

/** One open probe. It catches the collector's exceptions, time-outs and bursts of events. */
export class GuardedProbe {
  /** When the read under way began, on the monotonic clock. */
  readingSince: number | undefined;
  /** How long the last read took. */
  lastReadMs = 0;
  private probe: Probe<unknown, unknown> | undefined;
  private readAgain = false;
  private closed = false;
  private lastEventAt = -Infinity;
  private cancelHeldEvent: (() => void) | undefined;
  private cancelStale: (() => void) | undefined;

  constructor(
    private readonly system: System,
    private readonly collector: Collector<unknown, unknown, unknown>,
    private readonly params: unknown,
    private readonly listener: ProbeListener,
  ) {}

  get hasSideEffects(): boolean {
    return this.probe?.hasSideEffects ?? false;
  }

  read(): void {
    if (this.closed) return;
    if (this.readingSince !== undefined) {
      this.readAgain = true;
      return;
    }
    let result: Reading<unknown> | Promise<Reading<unknown>>;
    try {
      result = this.open().read();
    } catch (error) {
      result = failed(error);
    }
    if (result instanceof Promise) void this.await(result);
    else this.listener.answered(result);
  }

  async act(action: unknown): Promise<void> {
    await this.open().act?.(action);
    this.onEvent();
  }

  close(): void {
    this.closed = true;
    this.cancelStale?.();
    this.cancelHeldEvent?.();
    this.probe?.close?.();
  }

  // A probe that fails to open is tried again at the next read.
  private open(): Probe<unknown, unknown> {
    return (this.probe ??= this.collector(this.system, this.params, () => this.onEvent()));
  }

  private async await(result: Promise<Reading<unknown>>): Promise<void> {
    const { time } = this.system;
    const since = (this.readingSince = time.monotonic());
    this.watchForStale(0);
    const reading = await result.catch(failed);
    this.cancelStale?.();
    this.readingSince = undefined;
    this.lastReadMs = time.monotonic() - since;
    if (this.closed) return;
    this.listener.answered(reading);
    if (this.readAgain) {
      this.readAgain = false;
      this.listener.changed();
    }
  }

  private watchForStale(waitedMs: number): void {
    const { time } = this.system;
    const limitMs = (): number => (this.probe?.staleAfterMs ?? STALE_AFTER_MS) - LAST_CALL_MS;
    const dueMs = limitMs();
    this.cancelStale = time.after(dueMs - waitedMs, () => {
      // A lazy collector knows its limit only once its code is loaded.
      if (limitMs() > dueMs) return this.watchForStale(dueMs);
      // In two steps: after this process was stopped or busy, overdue timers run ahead of the answers that wait.
      this.cancelStale = time.after(LAST_CALL_MS, () => this.listener.answered(stale()));
    });
  }

  private onEvent(): void {
    if (this.closed || this.cancelHeldEvent) return;
    const { time } = this.system;
    const pass = (): void => {
      this.cancelHeldEvent = undefined;
      this.lastEventAt = time.monotonic();
      this.listener.changed();
    };
    const waitMs = this.lastEventAt + EVENT_GAP_MS - time.monotonic();
    if (waitMs > 0) this.cancelHeldEvent = time.after(waitMs, pass);
    else pass();
  }
}
