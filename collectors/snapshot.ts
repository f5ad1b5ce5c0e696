import type { Reading } from './reading';
import type { ValueOf } from './registry';
import type { CollectorService } from './service';

const NAMES = [
  'battery',
  'cpu',
  'load',
  'memory',
  'disk',
  'network',
  'temperature',
  'brightness',
  'volume',
] as const;

/** Rates and CPU shares need two samples; a one-shot run takes them this far apart. */
const SAMPLE_GAP_MS = 250;

/** The output of `lintel snapshot`. Fields may be added; none may change. */
export interface Snapshot {
  version: 1;
  /** Milliseconds since the epoch. */
  time: number;
  readings: { [Name in (typeof NAMES)[number]]: Reading<ValueOf<Name>> };
}

/** Calls `listener` with a first snapshot, then after each update. Resolves to a function that stops it. */
export async function watchSnapshots(
  service: CollectorService,
  intervalMs: number,
  listener: (snapshot: Snapshot) => void,
): Promise<() => void> {
  const { time } = service.system;
  const watches = NAMES.map((name) => [name, service.watch(name, {}, intervalMs)] as const);
  const publish = (): void => {
    const readings = Object.fromEntries(watches.map(([name, watch]) => [name, watch.reading]));
    listener({ version: 1, time: time.now(), readings: readings as Snapshot['readings'] });
  };

  await service.settled();
  await new Promise<void>((resolve) => time.after(SAMPLE_GAP_MS, resolve));
  for (const [, watch] of watches) watch.refresh();
  await service.settled();
  publish();

  const unsubscribe = service.subscribe(publish);
  return () => {
    unsubscribe();
    for (const [, watch] of watches) watch.close();
  };
}
