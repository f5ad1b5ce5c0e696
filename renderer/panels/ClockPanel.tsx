import { Clock as ClockIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Clock } from '../../electron/panels/contract';
import { Calendar } from './calendar/Calendar';
import { formatDate } from './calendar/formats';
import { DAY_MS } from './calendar/month';
import { EmptyPanel, Panel } from './parts/Panel';
import { useData } from './view';

const PANEL = { name: 'clock', title: 'Clock', icon: ClockIcon };
const DAYS: Record<number, string> = { [-1]: 'yesterday', 1: 'tomorrow' };

type Zone = Clock['zones'][number];

export function ClockPanel(): ReactNode {
  const clock = useData('clock');
  const local = clock?.zones.find(({ name }) => name === null);
  if (!clock || !local) return <EmptyPanel {...PANEL} reading={undefined} />;
  const { now, locale, zones } = clock;
  const timeIn = ({ offsetMinutes }: Zone): Date => new Date(now + offsetMinutes * 60_000);
  const dayIn = (zone: Zone): number => Math.floor(timeIn(zone).getTime() / DAY_MS);
  return (
    <Panel {...PANEL} figure={formatDate(timeIn(local), locale.tag, 'time')}>
      <Calendar today={dayIn(local) * DAY_MS} locale={locale} />
      {zones.length > 1 && (
        <div className="zones">
          {zones
            .filter((zone) => zone !== local)
            .map((zone) => (
              <div key={zone.name} className="zone item-line">
                <h3 className="item-name">{zone.name?.split('/').at(-1)?.replaceAll('_', ' ')}</h3>
                <span className="item-note">
                  {[zone.abbreviation, DAYS[dayIn(zone) - dayIn(local)]].filter(Boolean).join(', ')}
                </span>
                <span>{formatDate(timeIn(zone), locale.tag, 'shortTime')}</span>
              </div>
            ))}
        </div>
      )}
    </Panel>
  );
}
