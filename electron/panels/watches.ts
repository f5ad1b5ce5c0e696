import type { CollectorName, ParamsOf } from '../../collectors/registry';
import type { CollectorService, Watch } from '../../collectors/service';

/** Watches that stay open for as long as each round asks for them again. They lead, so the bar keeps up with them. */
export class Watches {
  private open = new Map<string, Watch>();
  private asked = new Map<string, Watch>();
  private readonly shown = new Map<CollectorName, Watch>();

  constructor(private readonly service: CollectorService) {}

  get<Name extends CollectorName>(name: Name, params: ParamsOf<Name>, intervalMs: number): Watch<Name> {
    const key = `${name} ${JSON.stringify(params)}`;
    const watch =
      this.asked.get(key) ??
      this.open.get(key) ??
      this.service.watch(name, params, intervalMs, { leads: true });
    this.asked.set(key, watch as Watch);
    return watch as Watch<Name>;
  }

  /** The reading of the first candidate that has a value or has yet to answer; else of the whole machine. */
  show<Name extends CollectorName>(
    name: Name,
    candidates: ParamsOf<Name>[],
    intervalMs: number,
  ): Watch<Name>['reading'] {
    const watches = candidates.map((params) => this.get(name, params, intervalMs));
    const watch =
      watches.find(({ reading }) => !reading || reading.status === 'ok') ??
      this.get(name, {} as ParamsOf<Name>, intervalMs);
    this.shown.set(name, watch as Watch);
    return watch.reading;
  }

  /** The watch whose reading is on show, for the controls to act on. */
  find<Name extends CollectorName>(name: Name): Watch<Name> | undefined {
    return this.shown.get(name) as Watch<Name> | undefined;
  }

  close(): void {
    this.asked.clear();
    this.shown.clear();
    this.endRound();
  }

  /** Closes those that were not asked for since the last call. */
  endRound(): void {
    for (const [key, watch] of this.open) if (!this.asked.has(key)) watch.close();
    this.open = this.asked;
    this.asked = new Map();
  }
}
