import type { CollectorService } from '../../collectors/service';
import type { History } from '../history';
import { MINUTE_MS } from '../pace';
import type { Sample } from '../sample';
import { columnsOf } from '../series';
import type { HistoryFile } from './history-file';
import { seriesLines } from './lines';

/** What waits for a disk that is full: about an hour's worth. Beyond this, the oldest are given up. */
const MAX_UNSAVED = 5000;
/** The tick's own readings are waited for this long, so that they go into its write. */
const READINGS_WAIT_MS = 50;
/** A tick this long after a whole minute was caused by a resume, or by the clock being set. */
const LATE_MS = 5000;
/** By then, any other bar has written what it sampled before this one began. */
const CAUGHT_UP_MS = 2 * MINUTE_MS;
const THINNING_PAUSE_MS = 10 * MINUTE_MS;

/** Saves the history's new samples once a minute and at the end, and brings the old ones back when they are looked at. */
export class Keeper {
  /** With the name of each one's series, oldest first. */
  private unsaved = new Map<Sample, string>();
  private stopTicks: (() => void) | undefined;
  private writingSince: number | undefined;
  private wroteAt = -Infinity;
  private thinnedAt = -Infinity;
  /** A read of the file that begins after this, on the monotonic clock, is the last that is needed. */
  private recallUntil: number | undefined;
  private isLookedAt = false;
  /** At the last try, another bar was the writer. */
  private isWaiting = false;
  /** The wall clock less the monotonic one. */
  private clockOffset = 0;
  private readonly told = new Set<string>();

  constructor(
    private readonly service: CollectorService,
    private readonly history: History,
    private readonly file: HistoryFile,
    private readonly warn: (message: string) => void,
    private readonly options = { onlyReads: false },
  ) {}

  /** While it is off, the file is neither read nor written. */
  setOn(isOn: boolean): void {
    if (isOn === (this.stopTicks !== undefined)) return;
    const { scheduler, system } = this.service;
    this.stopTicks?.();
    this.stopTicks = isOn ? scheduler.every(MINUTE_MS, () => void this.tick()) : undefined;
    this.history.onSample =
      isOn && !this.options.onlyReads ? (series, sample) => this.note(series, sample) : undefined;
    this.recallUntil = isOn ? system.time.monotonic() + CAUGHT_UP_MS : undefined;
    this.clockOffset = system.time.now() - system.time.monotonic();
    this.unsaved.clear();
    this.isWaiting = false;
    if (!isOn && this.writingSince === undefined) this.file.release();
    void this.recall();
  }

  /** The file is first read when a panel opens, so it costs the bar's start nothing. */
  setLookedAt(isLookedAt: boolean): Promise<void> {
    if (isLookedAt === this.isLookedAt) return Promise.resolve();
    this.isLookedAt = isLookedAt;
    return this.recall();
  }

  end(): void {
    const isStuck = this.service.system.time.monotonic() - (this.writingSince ?? Infinity) > LATE_MS;
    try {
      if (this.unsaved.size > 0 && !isStuck) this.file.appendAtOnce(linesOf(this.unsaved));
    } catch (error) {
      this.tell('write', error);
    }
    this.setOn(false);
  }

  private note(series: string, sample: Sample): void {
    this.unsaved.set(sample, series);
    if (this.unsaved.size > MAX_UNSAVED) this.unsaved.delete(this.unsaved.keys().next().value as Sample);
    // Between two minutes, since on the minute a hidden bar may hold the file again.
    if (this.isWaiting && series === 'cpu' && !this.history.isHidden)
      this.isWaiting = !this.file.takeIfFree();
  }

  private async tick(): Promise<void> {
    const { time } = this.service.system;
    const [now, monotonic] = [time.now(), time.monotonic()];
    // A clock that was set back, perhaps from a wrong time, has made the graphs forget what the file still has.
    if (now - monotonic < this.clockOffset - LATE_MS) {
      this.recallUntil = monotonic + CAUGHT_UP_MS;
      void this.recall();
    }
    this.clockOffset = now - monotonic;
    const isEarly = now % MINUTE_MS > LATE_MS && monotonic - this.wroteAt < MINUTE_MS;
    if (isEarly || this.writingSince !== undefined) return;
    this.writingSince = this.wroteAt = monotonic;
    try {
      // The other jobs of this tick ask for their readings first.
      await Promise.resolve();
      await this.service.settled(READINGS_WAIT_MS);
      await this.write();
    } catch (error) {
      this.tell('write', error);
    }
    this.writingSince = undefined;
    // A bar that is on screen samples more finely and names the peaks, so it should be the writer.
    if (!this.stopTicks || this.history.isHidden) this.file.release();
  }

  private async write(): Promise<void> {
    if (this.unsaved.size === 0) return;
    this.isWaiting = !(await this.file.claim());
    // The other bar has sampled the same machine.
    if (this.isWaiting) return this.unsaved.clear();
    const batch = new Map(this.unsaved);
    const named = new Map([...batch.keys()].map((sample) => [sample, sample.culprits]));
    const { isWritten, needsThinning } = await this.file.append(linesOf(batch));
    // One whose culprits came meanwhile is written again.
    if (isWritten)
      for (const [sample, culprits] of named) if (sample.culprits === culprits) this.unsaved.delete(sample);
    const { time } = this.service.system;
    if (!needsThinning || time.monotonic() - this.thinnedAt < THINNING_PAUSE_MS) return;
    this.thinnedAt = time.monotonic();
    await this.file.thin(time.now());
  }

  private async recall(): Promise<void> {
    if (!this.isLookedAt || this.recallUntil === undefined) return;
    if (this.service.system.time.monotonic() > this.recallUntil) this.recallUntil = undefined;
    try {
      this.history.restore((await this.file.read()).series);
    } catch (error) {
      this.tell('read', error);
    }
  }

  private tell(verb: 'read' | 'write', error: unknown): void {
    const message = `cannot ${verb} the history in ${this.file.path}: ${(error as Error).message}`;
    if (!this.told.has(message)) this.warn(message);
    this.told.add(message);
  }
}

function linesOf(samples: Map<Sample, string>): string {
  const bySeries = new Map<string, Sample[]>();
  for (const [sample, name] of samples) {
    if (!bySeries.has(name)) bySeries.set(name, []);
    bySeries.get(name)?.push(sample);
  }
  return [...bySeries]
    .flatMap(([name, own]) => seriesLines({ name, columns: columnsOf(name) ?? [], samples: own }))
    .join('');
}
