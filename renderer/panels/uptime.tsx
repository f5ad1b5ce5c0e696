import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/uptime/panel';
import { duration } from '../../format/units';
import type { PanelDrawing, PanelProps } from './drawing';
import { Facts } from './parts/Facts';
import { EmptyPanel, Panel } from './parts/Panel';

const PANEL = { name: 'uptime', title: 'Uptime', icon: Timer };

function UptimePanel({ data: { reading } }: PanelProps<typeof declared>): ReactNode {
  if (reading?.status !== 'ok') return <EmptyPanel {...PANEL} reading={reading} />;
  const { seconds, startTime, kernel } = reading.value;
  const started = new Date(startTime).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <Panel {...PANEL} figure={duration(seconds)}>
      <Facts facts={{ Started: started, Kernel: kernel ?? undefined }} />
    </Panel>
  );
}

export default { title: PANEL.title, Content: UptimePanel } satisfies PanelDrawing<typeof declared>;
