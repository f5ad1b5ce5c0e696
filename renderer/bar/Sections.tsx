import { LayoutDashboard } from 'lucide-react';
import { Fragment, useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Position } from '../../blocks/block';
import type { BarView, BlockView } from '../../electron/bar/contract';
import type { TitleView } from '../../electron/bar/workspace-contract';
import { isOnOutputs } from '../../system/data/on-outputs';
import { Tray } from '../tray/Tray';
import { arrange, POSITIONS, type Island, type Part, type Run } from './arrange';
import { Contained } from './Contained';
import type { Shortfall } from './fit';
import { Label } from './Label';
import { Overflow } from './Overflow';
import { useProgramParts } from './programs/lazy';
import { Separator, useSeparated } from './Separator';
import { BlockSlot } from './Slot';
import { Spans } from './Spans';
import { send, useBars, useBlocks, useShortTexts } from './stores';
import { Workspaces } from './Workspaces';

export function useArrangement({ outputNames }: BarView): Record<Position, Island[]> {
  const lists = useBars((state) => state.lists);
  const left = useBlocksAt('left', outputNames);
  const center = useBlocksAt('center', outputNames);
  const right = useBlocksAt('right', outputNames);
  return useMemo(() => arrange(lists, { left, center, right }), [lists, left, center, right]);
}

function useBlocksAt(position: Position, outputNames: readonly string[]): BlockView[] {
  return useBlocks(
    useShallow((state) =>
      state[position]
        .flatMap((id) => state[`block:${id}`] ?? [])
        .filter((block) => isOnOutputs(block, outputNames)),
    ),
  );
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

interface BlocksProps {
  run: Run;
  position: Position;
  /** The ids of the blocks whose text is cut off. */
  clipped: readonly string[];
  /** The ids of those that have the bar's `separator_format` before them. */
  separated: ReadonlySet<string>;
}

function Blocks({ run: { ids, group }, position, clipped, separated }: BlocksProps): ReactNode {
  return (
    <div className={group ? 'blocks group' : 'blocks'} data-position={position} data-group={group}>
      {ids.map((id) => (
        <BlockSlot key={id} id={id} isClipped={clipped.includes(id)} isSeparated={separated.has(id)} />
      ))}
    </div>
  );
}

function Mode(): ReactNode {
  const mode = useBars((state) => state.mode);
  return (
    mode && (
      <output className="mode" data-bare={mode.bare} aria-label="Binding mode">
        <span dir={mode.bare ? 'ltr' : 'auto'}>
          <Spans spans={mode.label} />
        </span>
      </output>
    )
  );
}

/** With nothing to show, it must be an empty `.title`. */
function Title({ title: { label, bare, window } }: { title: TitleView }): ReactNode {
  const parts = useProgramParts(window !== undefined);
  const icon = parts && window !== undefined && <parts.TitleIcon window={window} />;
  if (bare && label.length > 0) {
    return (
      <div className="title" data-bare>
        <span>
          <Label spans={label} programs={icon} />
        </span>
      </div>
    );
  }
  return (
    <div className="title" dir="auto">
      {icon}
      {label.find((span) => !span.programs)?.text}
    </div>
  );
}
