import { useEffect, useState, type ReactNode } from 'react';
import { Floating } from '../../popup/Floating';
import { followHover, type Hover } from '../../popup/hover';
import { useOpenPopups } from '../../popup/stores';
import { ProgramIcon } from './Icons';
import { send, usePrograms } from './store';
import css from './window-list.css?inline';

const SHEETS = [css];

/** Lists the windows of the button in `root` that the pointer rests on. Its `data-windows` is the workspace's id. */
export function WindowLists({ root }: { root: HTMLElement }): ReactNode {
  const [hover, setHover] = useState<Hover>();
  const hasPopup = useOpenPopups(({ count }) => count > 0);
  useEffect(() => (hasPopup ? undefined : followHover(root, setHover, 'windows')), [root, hasPopup]);
  return hover && <WindowList {...hover} onDismiss={() => setHover(undefined)} />;
}

function WindowList({ anchor, text, onDismiss }: Hover & { onDismiss(): void }): ReactNode {
  const list = usePrograms((state) => state.list);
  useEffect(() => send({ type: 'list', workspace: Number(text) }), [text]);
  useEffect(() => () => send({ type: 'list' }), []);
  return (
    list && (
      <Floating kind="tooltip" role="tooltip" anchor={anchor} sheets={SHEETS} onDismiss={onDismiss}>
        <div className="window-list">
          <div className="window-list-note">Workspace {anchor.ariaLabel}</div>
          {list.windows.map(({ id, title, icon }) => (
            <div key={id} className="window-list-row">
              <ProgramIcon id={icon} />
              <span dir="auto">{title || 'Untitled'}</span>
            </div>
          ))}
          {list.windows.length === 0 && <div>No windows</div>}
          {list.more > 0 && <div className="window-list-note">and {list.more} more</div>}
        </div>
      </Floating>
    )
  );
}
