import type { Block } from '../blocks/block';
import { sparklineLengths } from '../blocks/compile';
import type { ConfiguredBlock, Past } from '../blocks/configured-block';
import { failed, ok } from '../collectors/reading';
import type { CollectorService, Watch } from '../collectors/service';
import { isSameData } from '../data/same-data';
import { amountOf } from '../format/value';
import { Recent } from './recent';

const SPARKLINE_READINGS = 16;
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
  private ownRecent: Recent | undefined;
  /** On the monotonic clock; unset after a pause, since a rate or a share then covers all of it. */
  private readAt: number | undefined;

  constructor(
    private readonly service: CollectorService,
    public configured: ConfiguredBlock,
    private readonly drawsSparkline: boolean,
  ) {}

  /** Keeps its watch, and so its reading, if the block still reads the same thing. */
  configure(configured: ConfiguredBlock): void {
    this.configured = configured;
    const kept = ([name, length]: [string, number]): [string, Recent] => {
      const old = this.recent.get(name);
      return [name, old?.length === length ? old : new Recent(length)];
    };
    this.recent = new Map([...sparklineLengths(configured.compiled)].map(kept));
    const hasSparkline = this.drawsSparkline && configured.options['sparkline'] === true;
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

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused) this.readAt = undefined;
    this.watch?.[isPaused ? 'pause' : 'resume']();
  }

  /** Takes its watch's new reading. Returns whether there was one. */
  update(): boolean {
    const { watch, shown, configured } = this;
    const reading = watch?.reading;
    if (!reading || reading === this.read) return false;
    this.read = reading;
    const hasSparklines = this.ownRecent !== undefined || this.recent.size > 0;
    if (!hasSparklines && isSameData(reading, shown)) return true;
    try {
      const { type, options } = configured;
      // An open panel shows the reading as it is, and the block must not contradict it.
      this.shown =
        type.smooth && !watch.isLed && reading.status === 'ok' && shown?.status === 'ok'
          ? ok(type.smooth(shown.value, reading.value, options))
          : reading;
      if (hasSparklines) this.record(reading);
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

  private render(): void {
    const { configured, shown } = this;
    if (!shown) return;
    const past: Past = {
      recent: (name, count) => this.recent.get(name)?.last(count) ?? [],
      ofBlock: this.ownRecent?.last(SPARKLINE_READINGS),
    };
    let block: Block | undefined;
    try {
      block = configured.render(shown, past);
    } catch (error) {
      block = configured.renderFault(error);
    }
    // Whoever reads the line knows a block by its instance, and a fault does not make it another.
    if (block && shown.status === 'error') block.instance ??= this.block?.instance;
    if (!isSameData(block, this.block)) this.block = block;
  }
}
