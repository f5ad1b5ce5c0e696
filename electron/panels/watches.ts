import type { CollectorName, ParamsOf } from '../../collectors/registry';
import type { CollectorService, Watch } from '../../collectors/service';

/** Watches that stay open for as long as each round asks for them again. */
export class Watches {
  private open = new Map<string, Watch>();
  private asked = new Map<string, Watch>();

  constructor(private readonly service: CollectorService) {}

  get<Name extends CollectorName>(name: Name, params: ParamsOf<Name>, intervalMs: number): Watch<Name> {
    const key = `${name} ${JSON.stringify(params)}`;
    const watch = this.asked.get(key) ?? this.open.get(key) ?? this.service.watch(name, params, intervalMs);
    this.asked.set(key, watch as Watch);
    return watch as Watch<Name>;
  }

  /** The open watch of a collector without params. */
  find<Name extends CollectorName>(name: Name): Watch<Name> | undefined {
    return this.open.get(`${name} {}`) as Watch<Name> | undefined;
  }

  close(): void {
    this.asked.clear();
    this.endRound();
  }

  /** Closes those that were not asked for since the last call. */
  endRound(): void {
    for (const [key, watch] of this.open) if (!this.asked.has(key)) watch.close();
    this.open = this.asked;
    this.asked = new Map();
  }
}
