import { valueOf } from '../../system/data/value-of';
import type { BarBlocks } from '../bar-blocks';
import { definePanel } from '../panel';
import { ZONE_FORMATS, zoneFrom } from './zones';

/** The `locale` of the clock that was clicked; else of the local one, since another zone's may be in its language. */
function localeOf(blocks: BarBlocks): string | undefined {
  const clocks = blocks.of('clock').filter(({ options }) => 'locale' in options);
  const clock = clocks.find((each) => each === blocks.clicked || !each.options['timezone']) ?? clocks[0];
  return clock?.options['locale'] as string | undefined;
}

function configuredZones({ configs }: BarBlocks): string[] {
  const zones = configs.map(({ options }) => options['timezone']);
  return [...new Set(zones.filter((zone): zone is string => typeof zone === 'string' && zone !== ''))];
}

export default definePanel({
  gather({ read, allInBar, blocks, now }) {
    allInBar('clock');
    const zones = [undefined, ...configuredZones(blocks)].flatMap((timezone) => {
      const clock = valueOf(read('clock', { formats: ZONE_FORMATS, timezone }));
      return clock ? zoneFrom(timezone ?? null, clock.texts) : [];
    });
    return { now, zones, locale: read('calendar', { locale: localeOf(blocks) }, 'events') };
  },
  dashboard: { column: 'controls', order: 10, isShown: () => true },
});
