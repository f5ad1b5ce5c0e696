import type { BarBlocks } from '../../blocks/bar-blocks';
import type { ConfiguredBlock } from '../../blocks/configured-block';
import type { Gathering, ReadingOf, ReadPace } from '../../blocks/panel';
import { ok } from '../../collectors/reading';
import type { CollectorName, ParamsOf } from '../../collectors/registry';
import type { Watches } from './watches';

/** The ways in which a panel reads the collectors. */
export function readersOf(
  watches: Watches,
  blocks: BarBlocks,
): Pick<Gathering, 'read' | 'asInBar' | 'allInBar'> {
  const read: Gathering['read'] = (name, params, pace) => watches.get(name, params, pace).reading;
  const readingsInBar = <Name extends CollectorName>(name: Name, pace?: ReadPace): ReadingOf<Name>[] =>
    blocks.paramsOf(name).map((params) => read(name, params, pace));
  return {
    read,
    asInBar(name, pace) {
      const readings = readingsInBar(name, pace);
      // One that has yet to answer is waited for, or another would show in its place for a moment.
      const first = readings.findIndex((reading) => !reading || reading.status === 'ok');
      const reading = first < 0 ? read(name, {} as ParamsOf<typeof name>, pace) : readings[first];
      return reading?.status === 'ok' ? ok(blocks.count(name, reading.value)) : reading;
    },
    allInBar: (name, pace) =>
      readingsInBar(name, pace).flatMap((reading) => (reading?.status === 'ok' ? [reading.value] : [])),
  };
}

export function ownReading(
  watches: Watches,
  { type, params, options }: ConfiguredBlock,
  pace?: ReadPace,
): ReadingOf<CollectorName> {
  const { reading } = watches.get(type.collector, params, pace);
  return reading?.status === 'ok' && type.count ? ok(type.count(reading.value, options)) : reading;
}
