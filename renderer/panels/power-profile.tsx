import { Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/power-profile/panel';
import { lookUp } from '../../system/data/look-up';
import type { PanelDrawing, PanelProps } from './drawing';
import { ChoiceList } from './parts/ChoiceList';
import { EmptyPanel, Panel } from './parts/Panel';

const PANEL = { name: 'power-profile', title: 'Power profile', icon: Gauge };
const NOTES = { 'power-saver': 'Slower, lasts longer', performance: 'Faster, uses more' };

function PowerProfilePanel({
  data: { daemon, choices, remarks },
  act,
}: PanelProps<typeof declared>): ReactNode {
  if (daemon?.status !== 'ok') return <EmptyPanel {...PANEL} reading={daemon} />;
  return (
    <Panel {...PANEL}>
      <ChoiceList
        label="Power profile"
        kind="profile"
        isMain
        choices={choices.map((choice) => ({ ...choice, note: lookUp(NOTES, choice.id) }))}
        onChoose={(profile) => act('set', { profile })}
      />
      {remarks.length > 0 && (
        <ul className="panel-section">
          {remarks.map((remark, index) => (
            <li key={index} className="panel-problem">
              <bdi>{remark}</bdi>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}

export default { title: PANEL.title, Content: PowerProfilePanel, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
