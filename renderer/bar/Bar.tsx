import { LayoutDashboard } from 'lucide-react';
import { useEffect, useLayoutEffect, useState, type CSSProperties, type ReactNode } from 'react';
import type { BarView } from '../../electron/bar/contract';
import { Tooltips } from '../popup/Tooltips';
import { Tray } from '../tray/Tray';
import { Blocks } from './Blocks';
import { Contained } from './Contained';
import { keepFitted, type Shortfall } from './fit';
import { reportMeasures } from './measure';
import { Mode } from './Mode';
import { reportMouse } from './mouse';
import { Overflow } from './Overflow';
import { followPopoverRequests } from './popover-requests';
import { send, useBars, useShortTexts } from './stores';
import { Title } from './Title';
import { Workspaces } from './Workspaces';

export function Bar({ bar }: { bar: BarView }): ReactNode {
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const mode = useBars((state) => state.mode);
  const dashboardButton = useBars((state) => state.dashboardButton);
  const fontScale = useBars((state) => state.fontScale);
  const symbol = useBars((state) => state.separatorSymbol);
  const stale = useBars((state) => state.stale);
  const hasRunShort = useShortTexts();
  const [{ clipped, hidden }, setShortfall] = useState<Shortfall>({ clipped: [], hidden: [] });
  const { name, output } = bar;
  // All that takes room but the blocks.
  const furniture = JSON.stringify([
    bar.workspaces,
    bar.hasTray,
    mode,
    dashboardButton,
    fontScale,
    symbol,
    stale,
  ]);

  useLayoutEffect(() => {
    root?.ownerDocument.documentElement.setAttribute('data-output', output);
  }, [root, output]);
  useLayoutEffect(() => {
    const keepIfSame = (next: Shortfall): void =>
      setShortfall((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
    return root ? keepFitted(root, keepIfSame) : undefined;
  }, [root, furniture]);
  useEffect(() => (root ? reportMeasures(root, name) : undefined), [root, name]);
  useEffect(() => (root ? reportMouse(root, name) : undefined), [root, name]);
  useEffect(() => (root ? followPopoverRequests(root, name) : undefined), [root, name]);

  return (
    <main
      ref={setRoot}
      className="bar"
      data-edge={bar.edge}
      data-focused={bar.focused || undefined}
      style={{ '--font-scale': fontScale } as CSSProperties}
      aria-label={`Bar on ${output}`}
    >
      <div className="bar-left">
        <Workspaces workspaces={bar.workspaces} />
        <Mode />
        <Blocks position="left" clipped={clipped} />
        <div className="title-room">
          <Title title={bar.title} />
        </div>
      </div>
      <Blocks position="center" clipped={clipped} />
      <div className="bar-right">
        {hasRunShort && (
          <Contained>
            <Overflow bar={name} hidden={hidden} />
          </Contained>
        )}
        <Blocks position="right" clipped={clipped} />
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
