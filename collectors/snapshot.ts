import type { Readings } from 'lintel';
import { STALE_AFTER_MS } from './guarded-probe';
import { stale, type Reading } from './reading';
import { collectors, type CollectorName, type ValueOf } from './registry';
import type { CollectorService } from './service';

export type SnapshotName = {
  [Name in CollectorName]: (typeof collectors)[Name] extends { isInSnapshot: true } ? Name : never;
}[CollectorName];

/** It does not compile if the types that users' blocks are given promise what a reading does not have. */
export type PromisedToBlocks<Given extends Readings = { [Name in keyof Readings]: ValueOf<Name> }> = Given;

/** Rates and CPU shares need two samples; a one-shot run takes them this far apart. */
const SAMPLE_GAP_MS = 250;
/** Both samples together wait this long for a slow service. */
export const LONGEST_WAIT_MS = STALE_AFTER_MS + 2 * SAMPLE_GAP_MS;

/** The output of `lintel snapshot`. Fields may be added; none may change. */
export interface Snapshot {
  version: 1;
  /** Milliseconds since the epoch. */
  time: number;
  readings: { [Name in SnapshotName]: Reading<ValueOf<Name>> };
}

function snapshotNames(): SnapshotName[] {
  const marked = Object.entries(collectors).filter(([, collector]) => 'isInSnapshot' in collector);
  return marked.map(([name]) => name as SnapshotName);
}

/** Calls `listener` with a first snapshot, then after each update. Resolves to a function that stops it. */
export async function watchSnapshots(
  service: CollectorService,
  intervalMs: number,
  listener: (snapshot: Snapshot) => void,
  names: readonly SnapshotName[] = snapshotNames(),
): Promise<() => void> {
  const { time } = service.system;
  const watches = names.map((name) => [name, service.watch(name, {}, intervalMs)] as const);
  const publish = (): void => {
    const readings = Object.fromEntries(watches.map(([name, watch]) => [name, watch.reading ?? stale()]));
    listener({ version: 1, time: time.now(), readings: readings as Snapshot['readings'] });
  };

  const startedAt = time.monotonic();
  await service.settled(STALE_AFTER_MS);
  await new Promise<void>((resolve) => time.after(SAMPLE_GAP_MS, resolve));
  for (const [, watch] of watches) watch.refresh();
  await service.settled(Math.max(SAMPLE_GAP_MS, LONGEST_WAIT_MS - (time.monotonic() - startedAt)));
  publish();

  const unsubscribe = service.subscribe(publish);
  return () => {
    unsubscribe();
    for (const [, watch] of watches) watch.close();
  };
}
