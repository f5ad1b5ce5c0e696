import { Menu } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/menu/panel';
import { BlockIcon } from '../../bar/BlockIcon';
import type { PanelDrawing, PanelProps } from '../drawing';
import { MenuList } from '../parts/MenuList';
import { Panel } from '../parts/Panel';
import sheet from './menu.css?inline';

function MenuPanel({ data: { title, entries }, act, close }: PanelProps<typeof declared>): ReactNode {
  const choose = async (index: number): Promise<void> => {
    const { failure } = await act('choose', { entry: index + 1 });
    if (failure === undefined) close();
  };
  return (
    <Panel name="menu" title={title} icon={Menu}>
      {entries.length === 0 ? (
        <p className="panel-problem">This menu is empty. Give its block some [[block.entries]].</p>
      ) : (
        <MenuList
          label={title}
          entries={entries.map(({ label, icon }) => ({ label, icon: icon && <BlockIcon icon={icon} /> }))}
          onChoose={choose}
        />
      )}
    </Panel>
  );
}

export default { title: 'Menu', Content: MenuPanel, sheet } satisfies PanelDrawing<typeof declared>;
