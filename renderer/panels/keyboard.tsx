import { Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/keyboard/panel';
import type { PanelDrawing, PanelProps } from './drawing';
import { ChoiceList } from './parts/ChoiceList';
import { EmptyPanel, Panel } from './parts/Panel';

const PANEL = { name: 'keyboard', title: 'Keyboard', icon: Keyboard };

function KeyboardPanel({ data: { keyboard }, act, close }: PanelProps<typeof declared>): ReactNode {
  if (keyboard?.status !== 'ok') return <EmptyPanel {...PANEL} reading={keyboard} />;
  const { layouts, current, capsLock } = keyboard.value;
  return (
    <Panel {...PANEL} controls={capsLock && <span data-state="degraded">Caps Lock is on</span>}>
      <ChoiceList
        label="Layouts"
        kind="layout"
        isMain
        choices={layouts.map(({ name, label }, id) => ({
          id,
          label: name,
          note: label,
          isChosen: id === current,
        }))}
        onChoose={(index) => act('set', { layout: `${index + 1}` }).then(({ failure }) => failure ?? close())}
      />
    </Panel>
  );
}

export default { title: PANEL.title, Content: KeyboardPanel, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
