import type { CollectorService } from '../../collectors/service';
import * as spell from '../../format/units';
import { valueOf } from '../../system/data/value-of';
import { Measurement } from '../programs/memory';
import { sum } from '../programs/table';
import { sizesIn } from '../spikes/memory-spikes';

/** A machine that is short of memory may answer slowly, and the alert must not wait for long. */
const WAIT_MS = 2000;
/** A scan counts shared pages many times, so the program that seems largest may not be. */
const MEASURED_PROGRAMS = 3;

/** A sentence on the program that uses the most memory. It is empty if that cannot be told in time. */
export async function nameLargestProgram(service: CollectorService): Promise<string> {
  const watch = service.watch('processes', {}, Infinity);
  await service.settled(WAIT_MS);
  const scan = valueOf(watch.reading);
  watch.close();
  if (!scan) return '';

  const suspects = sizesIn(scan)
    .sort((a, b) => b.grownBytes - a.grownBytes)
    .slice(0, MEASURED_PROGRAMS);
  const measurement = new Measurement(
    service,
    scan,
    suspects.map(({ processes }) => processes),
  );
  await service.settled(WAIT_MS);
  const footprints = measurement.take();
  measurement.close();
  if (!footprints) return suspects[0] ? `${suspects[0].name} seems to use the most.` : '';

  const [largest] = suspects
    .map(({ name, processes }) => ({
      name,
      bytes: sum(processes, ({ pid }) => footprints.get(pid)?.bytes ?? 0),
    }))
    .sort((a, b) => b.bytes - a.bytes);
  return largest ? `${largest.name} uses the most, ${spell.bytes(largest.bytes)}.` : '';
}
