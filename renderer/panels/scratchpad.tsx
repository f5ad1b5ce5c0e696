import { Layers2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/scratchpad/panel';
import type { PanelDrawing, PanelProps } from './drawing';
import { MenuList } from './parts/MenuList';
import { EmptyPanel, Panel } from './parts/Panel';

const PANEL = { name: 'scratchpad', title: 'Scratchpad', icon: Layers2 };

function ScratchpadPanel({ data: { scratchpad }, act, close }: PanelProps<typeof declared>): ReactNode {
  if (scratchpad?.status !== 'ok') return <EmptyPanel {...PANEL} reading={scratchpad} />;
  const { windows } = scratchpad.value;
  const show = (index: number): void => {
    void act('show', { id: windows[index]?.id }).then(({ failure }) => failure ?? close());
  };
  return (
    <Panel {...PANEL} figure={windows.length}>
      {windows.length === 0 ? (
        <p className="muted">It is empty. The command “move scratchpad” puts a window here.</p>
      ) : (
        <MenuList
          label="Windows"
          entries={windows.map(({ title, program }) => ({
            label: title || 'Untitled',
            note: program ?? undefined,
          }))}
          onChoose={show}
        />
      )}
    </Panel>
  );
}

export default { title: PANEL.title, Content: ScratchpadPanel } satisfies PanelDrawing<typeof declared>;
