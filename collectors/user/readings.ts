import type { System } from '../../system/system';
import type { OtherCollectors } from '../collector';
import { GuardedProbe } from '../guarded-probe';
import type { Reading } from '../reading';

/** The readings that one user's block has asked for. It has probes of its own, so a rate covers the time between its reads. */
export class LentReadings {
  private readonly open = new Map<
    string,
    { probe: GuardedProbe; waiting: ((reading: Reading<unknown>) => void)[] }
  >();

  constructor(
    private readonly system: System,
    private readonly others: OtherCollectors | undefined,
    private readonly changed: () => void,
  ) {}

  /** `undefined` if it is absent. Rejects if it fails. */
  async read(name: string): Promise<unknown> {
    const { probe, waiting } = this.open.get(name) ?? this.lend(name);
    const reading = await new Promise<Reading<unknown>>((resolve) => {
      waiting.push(resolve);
      if (probe.readingSince === undefined) probe.read();
    });
    if (reading.status === 'error') throw new Error(`cannot read ${name}: ${reading.reason}`);
    return reading.status === 'ok' ? reading.value : undefined;
  }

  close(): void {
    for (const { probe } of this.open.values()) probe.close();
  }

  private lend(name: string): NonNullable<ReturnType<typeof this.open.get>> {
    const collector = this.others?.(name);
    if (!collector) throw new Error(`there is no reading "${name}"; \`lintel snapshot\` shows them all`);
    const waiting: ((reading: Reading<unknown>) => void)[] = [];
    const answered = (reading: Reading<unknown>): void =>
      waiting.splice(0).forEach((resolve) => resolve(reading));
    const lent = {
      waiting,
      probe: new GuardedProbe(this.system, collector, {}, { changed: this.changed, answered }),
    };
    this.open.set(name, lent);
    return lent;
  }
}
