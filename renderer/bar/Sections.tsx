import { LayoutDashboard } from 'lucide-react';
import { Fragment, useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Position } from '../../blocks/block';
import type { BarView, BlockView } from '../../electron/bar/contract';
import { Tray } from '../tray/Tray';
import { arrange, POSITIONS, type Island, type Part } from './arrange';
import { Blocks } from './Blocks';
import { Contained } from './Contained';
import type { Shortfall } from './fit';
import { Mode } from './Mode';
import { Overflow } from './Overflow';
import { Separator, useSeparated } from './Separator';
import { send, useBars, useBlocks, useShortTexts } from './stores';
import { Title } from './Title';
import { Workspaces } from './Workspaces';

export function useArrangement(): Record<Position, Island[]> {
  const lists = useBars((state) => state.lists);
  const [left, center, right] = [useBlocksAt('left'), useBlocksAt('center'), useBlocksAt('right')];
  return useMemo(() => arrange(lists, { left, center, right }), [lists, left, center, right]);
}

function useBlocksAt(position: Position): BlockView[] {
  return useBlocks(useShallow((state) => state[position].flatMap((id) => state[`block:${id}`] ?? [])));
}

interface Props {
  bar: BarView;
  arrangement: Record<Position, Island[]>;
  shortfall: Shortfall;
}

/** The left, the centre and the right of a bar. */
export function Sections({ bar, arrangement, shortfall }: Props): ReactNode {
  const overflow = useShortTexts() && (
    <div className="island" data-kind="overflow">
      <Contained>
        <Overflow bar={bar.name} hidden={shortfall.hidden} />
      </Contained>
    </div>
  );
  const separatedIn = useSeparated(bar);
  return POSITIONS.map((position) => {
    const separated = separatedIn(arrangement[position]);
    return (
      <div key={position} className={`bar-${position}`}>
        {position === 'right' && overflow}
        {arrangement[position].map(({ key, kind, items }) => (
          <Fragment key={key}>
            {kind === 'title' && separated.has(kind) && <Separator />}
            <div className={kind === 'title' ? 'island title-room' : 'island'} data-kind={kind}>
              {items.map((item) =>
                typeof item === 'string' ? (
                  <Fragment key={item}>
                    {item !== 'title' && separated.has(item) && <Separator />}
                    <BarPart part={item} bar={bar} />
                  </Fragment>
                ) : (
                  <Blocks
                    key="blocks"
                    run={item}
                    position={position}
                    clipped={shortfall.clipped}
                    separated={separated}
                  />
                ),
              )}
            </div>
          </Fragment>
        ))}
      </div>
    );
  });
}

function BarPart({ part, bar }: { part: Part; bar: BarView }): ReactNode {
  const hasDashboardButton = useBars((state) => state.dashboardButton);
  switch (part) {
    case 'workspaces':
      return <Workspaces workspaces={bar.workspaces} />;
    case 'mode':
      return <Mode />;
    case 'title':
      return <Title title={bar.title} />;
    case 'tray':
      return (
        bar.hasTray && (
          <Contained>
            <Tray />
          </Contained>
        )
      );
    case 'dashboard':
      return hasDashboardButton && <DashboardButton />;
  }
}

function DashboardButton(): ReactNode {
  return (
    <button
      className="dashboard-button"
      aria-label="Dashboard"
      data-tooltip="Dashboard"
      data-own-mouse
      onClick={() => send({ type: 'toggle-dashboard' })}
    >
      <LayoutDashboard className="icon" />
    </button>
  );
}
