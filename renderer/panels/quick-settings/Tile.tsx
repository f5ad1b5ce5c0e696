import { ChevronRight, TriangleAlert, type LucideIcon } from 'lucide-react';
import { use, type ReactNode } from 'react';
import type { Reading } from '../../../collectors/reading';
import { Failure } from '../parts/Panel';
import { OpenPage } from './opening';

interface Look {
  icon: LucideIcon;
  isOn: boolean;
  /** The line under the title. */
  note: string;
  /** Without it, the whole tile opens its page. */
  toggle?: () => void;
}

interface Props<Value> {
  title: string;
  /** The panel that its arrow opens. */
  page?: string;
  reading: Reading<Value> | undefined;
  look(value: Value): Look;
}

/** The name of the one that is connected, or how many are. */
export function summaryOf(connected: { name: string }[]): string | undefined {
  return connected.length > 1 ? `${connected.length} connected` : connected[0]?.name;
}

/** A switch with an arrow to its list. It is left out where the machine lacks the thing, and says so when that fails. */
export function Tile<Value>({ title, page, reading, look }: Props<Value>): ReactNode {
  const open = use(OpenPage);
  if (!reading || reading.status === 'absent') return null;
  const {
    icon: Icon,
    isOn,
    note,
    toggle,
  }: Look = reading.status === 'ok'
    ? look(reading.value)
    : { icon: TriangleAlert, isOn: false, note: 'Not working' };
  return (
    <>
      <div className="tile" data-tile={title} data-on={isOn || undefined} data-status={reading.status}>
        <button
          className="tile-switch"
          aria-pressed={toggle && isOn}
          onClick={toggle ?? (() => page && open(page))}
        >
          <Icon aria-hidden />
          <span className="tile-text">
            <span className="tile-title entry-label">{title}</span>
            <bdi className="tile-note entry-label">{note}</bdi>
          </span>
        </button>
        {page && <More page={page} title={title} />}
      </div>
      <Failure of={title} />
    </>
  );
}

/** The arrow that opens a page. */
export function More({ page, title }: { page: string; title: string }): ReactNode {
  const open = use(OpenPage);
  return (
    <button className="more-button" aria-label={`Open ${title}`} onClick={() => open(page)}>
      <ChevronRight aria-hidden />
    </button>
  );
}
