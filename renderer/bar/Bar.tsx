import { LayoutDashboard } from 'lucide-react';
import { useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import type { BarView } from '../../electron/bar/contract';
import { Tooltips } from '../popup/Tooltips';
import { Tray } from '../tray/Tray';
import { Blocks } from './Blocks';
import { Contained } from './Contained';
import { keepFitted } from './fit';
import { reportMeasures } from './measure';
import { reportMouse } from './mouse';
import { Spans } from './Spans';
import { send, useBars } from './stores';
import { Workspaces } from './Workspaces';

export function Bar({ bar }: { bar: BarView }): ReactNode {
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const mode = useBars((state) => state.mode);
  const dashboardButton = useBars((state) => state.dashboardButton);
  const { name, output } = bar;

  useLayoutEffect(() => {
    root?.ownerDocument.documentElement.setAttribute('data-output', output);
  }, [root, output]);
  useEffect(() => (root ? keepFitted(root) : undefined), [root]);
  useEffect(() => (root ? reportMeasures(root, name) : undefined), [root, name]);
  useEffect(() => (root ? reportMouse(root, name) : undefined), [root, name]);

  return (
    <main
      ref={setRoot}
      className="bar"
      data-edge={bar.edge}
      data-focused={bar.focused || undefined}
      aria-label={`Bar on ${output}`}
    >
      <div className="bar-left">
        <Workspaces workspaces={bar.workspaces} />
        {mode && (
          <output className="mode" aria-label="Binding mode">
            <Spans spans={mode} />
          </output>
        )}
        <Blocks position="left" />
        <div className="title" dir="auto">
          {bar.title}
        </div>
      </div>
      <Blocks position="center" />
      <div className="bar-right">
        <Blocks position="right" />
        {bar.hasTray && (
          <Contained>
            <Tray />
          </Contained>
        )}
        {dashboardButton && (
          <button
            className="dashboard-button"
            aria-label="Dashboard"
            data-tooltip="Dashboard"
            data-own-mouse
            onClick={() => send({ type: 'toggle-dashboard' })}
          >
            <LayoutDashboard className="icon" />
          </button>
        )}
      </div>
      {root && (
        <Contained>
          <Tooltips root={root} />
        </Contained>
      )}
    </main>
  );
}
