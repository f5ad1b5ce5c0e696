import { dequal } from 'dequal';
import type { Block } from '../blocks/block';
import { sparklineLengths } from '../blocks/compile';
import type { ConfiguredBlock, Past } from '../blocks/configured-block';
import { failed, ok } from '../collectors/reading';
import type { CollectorService, Watch } from '../collectors/service';
import { joinText } from '../format/text';
import { amountOf } from '../format/value';
import { Track } from '../history/track';
import { Recent } from './recent';

const SPARKLINE_READINGS = 16;
const MAX_TRACKS = 16;
/** How far apart the readings of a block that only pushes may be before its graph has a gap. */
const PUSHED_INTERVAL_MS = 600_000;
/** The bar's own start stays out of the sparkline, which would be repainted on every tick until it had moved past. */
const OWN_START_MS = 2000;

/** Blocks with the same key read the same thing at the same pace. `undefined` if the block cannot say what it reads. */
export function watchKeyOf(configured: ConfiguredBlock): string | undefined {
  try {
    return `${configured.config.type} ${configured.intervalSeconds} ${JSON.stringify(configured.params)}`;
  } catch {
    return undefined;
  }
}

/** A configured block with its watch. Whatever its type throws shows as its own error. */
export class LiveBlock {
  watch: Watch | undefined;
  /** Unset until the first reading, and while it is hidden. It keeps its identity while it does not change. */
  block: Block | undefined;
  private watchKey: string | undefined;
  /** The reading that `block` was made from, as read and as smoothed. */
  private read: Watch['reading'];
  private shown: Watch['reading'];
  private isPaused = false;
  private recent = new Map<string, Recent>();
  /** The history of the values that its popover has graphs of. */
  private readonly tracks = new Map<string, Track>();
  private ownRecent: Recent | undefined;
  /** On the monotonic clock; unset after a pause, since a rate or a share then covers all of it. */
  private readAt: number | undefined;
  /** Set once an action has overruled the `hidden` option. */
  private wasHidden: boolean | undefined;
  /** The panel of its open popover. */
  private openPanel: string | undefined;
  private cancelFrame: (() => void) | undefined;

  constructor(
    private readonly service: CollectorService,
    public configured: ConfiguredBlock,
    private readonly isInDock: boolean,
    /** Is called when it has changed without a reading, as when an animation moves on. */
    private readonly redrawn: () => void,
    /** Puts a message on the screen. */
    readonly tell: (message: string) => void,
  ) {}

  /** Keeps its watch, and so its reading, if the block still reads the same thing. */
  configure(configured: ConfiguredBlock): void {
    this.configured = configured;
    const kept = ([name, length]: [string, number]): [string, Recent] => {
      const old = this.recent.get(name);
      return [name, old?.length === length ? old : new Recent(length)];
    };
    this.recent = new Map([...sparklineLengths(configured.compiled)].map(kept));
    const hasSparkline = this.isInDock && configured.options['sparkline'] === true;
    this.ownRecent = hasSparkline ? (this.ownRecent ?? new Recent(SPARKLINE_READINGS)) : undefined;

    const key = watchKeyOf(configured);
    if (key !== undefined && key === this.watchKey) return this.render();
    const previous = this.watch;
    this.watchKey = key;
    this.watch = this.read = this.shown = undefined;
    try {
      const { type, params, intervalSeconds } = configured;
      this.watch = this.service.watch(type.collector, params, intervalSeconds * 1000);
      if (this.isPaused) this.watch.pause();
    } catch (error) {
      this.shown = failed(error);
      this.render();
    }
    previous?.close();
  }

  /** As its text was made from it. */
  get reading(): Watch['reading'] {
    return this.shown;
  }

  trackOf(value: string): Track | undefined {
    return this.tracks.get(value);
  }

  setPaused(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    if (isPaused) this.readAt = undefined;
    this.watch?.[isPaused ? 'pause' : 'resume']();
    if (!this.cancelFrame) return;
    if (isPaused) this.cancelFrame();
    else this.nextFrame();
  }

  get isHidden(): boolean {
    return this.wasHidden ?? this.configured.options.hidden;
  }

  setHidden(isHidden: boolean): void {
    this.wasHidden = isHidden;
    this.render();
  }

  /** Whether it is on the bar, with a popover to open. */
  get hasPopover(): boolean {
    return this.block?.panel !== undefined && joinText(this.block.text) !== '';
  }

  /** It stays on the bar while its popover is open, since that hangs from it. */
  setPopoverOpen(isOpen: boolean): void {
    this.openPanel = isOpen ? this.block?.panel : undefined;
    this.nextFrame();
  }

  close(): void {
    this.shown = undefined;
    this.cancelFrame?.();
    this.watch?.close();
  }

  /** Takes its watch's new reading. Returns whether there was one. */
  update(): boolean {
    const { watch, shown, configured } = this;
    const reading = watch?.reading;
    if (!reading || reading === this.read) return false;
    this.read = reading;
    const keepsPast = this.ownRecent !== undefined || this.recent.size > 0 || this.tracks.size > 0;
    if (!keepsPast && dequal(reading, shown)) return true;
    try {
      const { type, options } = configured;
      // An open panel shows the reading as it is, and the block must not contradict it.
      this.shown =
        type.smooth && !watch.isLed && reading.status === 'ok' && shown?.status === 'ok'
          ? ok(type.smooth(shown.value, reading.value, options))
          : reading;
      if (keepsPast) this.record(reading);
      if (this.isInDock && reading.status === 'ok') this.track(reading.value);
    } catch (error) {
      this.shown = failed(error);
    }
    this.render();
    return true;
  }

  private record(reading: NonNullable<Watch['reading']>): void {
    const { configured, readAt } = this;
    const { time } = this.service.system;
    const counted = reading.status === 'ok' ? configured.count(reading.value) : undefined;
    const add = (recent: Recent | undefined, name = ''): void =>
      recent?.add(
        time.now(),
        counted === undefined ? null : amountOf(configured.value(name, counted)),
        configured.intervalSeconds * 1000,
      );
    for (const [name, recent] of this.recent) add(recent, name);
    this.readAt = time.monotonic();
    if (readAt !== undefined && readAt >= OWN_START_MS) add(this.ownRecent, configured.type.sparkline);
  }

  private track(value: Parameters<ConfiguredBlock['value']>[1]): void {
    const { configured, tracks } = this;
    const graphs = configured.type
      .parts?.(value, configured.options)
      .flatMap((part) => ('graph' in part ? part.graph : []));
    const { intervalSeconds } = configured;
    for (const name of new Set(graphs)) {
      const amount = amountOf(configured.value(name, value));
      if (amount === null) continue;
      if (!tracks.has(name) && tracks.size < MAX_TRACKS) tracks.set(name, new Track(1));
      const intervalMs = Number.isFinite(intervalSeconds) ? intervalSeconds * 1000 : PUSHED_INTERVAL_MS;
      tracks.get(name)?.add(this.service.system.time.now(), [amount], intervalMs);
    }
  }

  private render(): void {
    const { configured, shown } = this;
    this.cancelFrame?.();
    this.cancelFrame = undefined;
    if (!shown) return;
    const { time } = this.service.system;
    let untilFrameMs = Infinity;
    const past: Past = {
      // On the wall clock, so that frames fall on the ticks for which the bar wakes anyway.
      frame(frameMs) {
        const now = time.now();
        untilFrameMs = Math.min(untilFrameMs, frameMs - (now % frameMs));
        return Math.floor(now / frameMs);
      },
      recent: (name, count) => this.recent.get(name)?.last(count) ?? [],
      ofBlock: this.ownRecent?.last(SPARKLINE_READINGS),
    };
    let block: Block | undefined;
    try {
      block = this.isHidden ? undefined : configured.render(shown, past, this.openPanel === undefined);
    } catch (error) {
      block = configured.renderFault(error);
    }
    if (block?.isDockOnly && !this.isInDock) block = undefined;
    if (block && this.openPanel !== undefined) {
      block.panel ??= this.openPanel;
      // Its last text may no longer be true.
      if (joinText(block.text) === '') block.text = [{ outside: configured.type.title }];
    }
    // Whoever reads the line knows a block by its instance, and a fault does not make it another.
    if (block && shown.status === 'error') block.instance ??= this.block?.instance;
    if (!dequal(block, this.block)) this.block = block;
    if (untilFrameMs === Infinity) return;
    this.cancelFrame = time.after(untilFrameMs, () => this.nextFrame());
    if (this.isPaused) this.cancelFrame();
  }

  private nextFrame(): void {
    const before = this.block;
    this.render();
    if (this.block !== before) this.redrawn();
  }
}
