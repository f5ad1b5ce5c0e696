import { Clock as ClockIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/clock/panel';
import type { Zone } from '../../../blocks/clock/zones';
import type { PanelDrawing, PanelProps } from '../drawing';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Calendar } from './Calendar';
import sheet from './calendar.css?inline';
import { formatDate } from './formats';
import { DAY_MS } from './month';

const PANEL = { name: 'clock', title: 'Clock', icon: ClockIcon };
const DAYS: Record<number, string> = { [-1]: 'yesterday', 1: 'tomorrow' };

function ClockPanel({ data }: PanelProps<typeof declared>): ReactNode {
  const { now, zones } = data;
  const local = zones.find(({ name }) => name === null);
  if (data.locale?.status !== 'ok') return <EmptyPanel {...PANEL} reading={data.locale} />;
  if (!local) return <EmptyPanel {...PANEL} reading={undefined} />;
  const locale = data.locale.value;
  const timeIn = ({ offsetMinutes }: Zone): Date => new Date(now + offsetMinutes * 60_000);
  const dayIn = (zone: Zone): number => Math.floor(timeIn(zone).getTime() / DAY_MS);
  return (
    <Panel {...PANEL} figure={formatDate(timeIn(local), locale.tag, 'time')}>
      <Calendar today={dayIn(local) * DAY_MS} locale={locale} />
      {zones.length > 1 && (
        <div className="zones panel-section">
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

export default { title: PANEL.title, Content: ClockPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
