import { Coffee } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/keep-awake/panel';
import type { PanelDrawing, PanelProps } from './drawing';
import { EmptyPanel, Panel } from './parts/Panel';
import { Switch } from './parts/Switch';

const PANEL = { name: 'keep-awake', title: 'Keep awake', icon: Coffee };

function KeepAwakePanel({ data: { awake }, act }: PanelProps<typeof declared>): ReactNode {
  if (awake?.status !== 'ok') return <EmptyPanel {...PANEL} reading={awake} />;
  const { on } = awake.value;
  return (
    <Panel
      {...PANEL}
      controls={
        <Switch label={PANEL.title} isOn={on} isMain onChange={(wanted) => act(wanted ? 'on' : 'off')} />
      }
    >
      <p className="muted">
        {on ? 'The screen stays on while you are away.' : 'The screen blanks as usual.'}
      </p>
    </Panel>
  );
}

export default { title: PANEL.title, Content: KeepAwakePanel, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
