import type { ReadPace } from '../../blocks/panel';
import type { CollectorName, ParamsOf } from '../../collectors/registry';
import type { CollectorService, Watch } from '../../collectors/service';
import { LIVE_INTERVAL_MS } from '../../history/pace';

const INTERVALS_MS: Record<ReadPace, number> = { live: LIVE_INTERVAL_MS, slow: 5000, events: Infinity };

/** Watches that stay open for as long as each round asks for them again. They lead, so the bar keeps up with them. */
export class Watches {
  private open = new Map<string, Watch>();
  private asked = new Map<string, Watch>();

  constructor(private readonly service: CollectorService) {}

  get isEmpty(): boolean {
    return this.open.size === 0;
  }

  get<Name extends CollectorName>(name: Name, params: ParamsOf<Name>, pace: ReadPace = 'live'): Watch<Name> {
    const key = `${name} ${JSON.stringify(params)}`;
    const watch =
      this.asked.get(key) ??
      this.open.get(key) ??
      this.service.watch(name, params, INTERVALS_MS[pace], { leads: true });
    this.asked.set(key, watch as Watch);
    return watch as Watch<Name>;
  }

  setPaused(isPaused: boolean): void {
    for (const watch of this.open.values()) watch[isPaused ? 'pause' : 'resume']();
  }

  close(): void {
    // The second round closes what was asked for since the last one ended.
    this.endRound();
    this.endRound();
  }

  /** Closes those that were not asked for since the last call. */
  endRound(): void {
    for (const [key, watch] of this.open) if (!this.asked.has(key)) watch.close();
    this.open = this.asked;
    this.asked = new Map();
  }
}
