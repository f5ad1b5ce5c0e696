import { List, Search } from 'lucide-react';
import {
  useCallback,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type declared from '../../../blocks/processes/panel';
import type { ProcessTable } from '../../../history/programs/table';
import { valueOf } from '../../../system/data/value-of';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Panel, Problem } from '../parts/Panel';
import { Details, type DetailsHandle } from './Details';
import { Headings } from './Headings';
import { InSpan } from './InSpan';
import sheet from './processes.css?inline';
import { CHOSEN_ROW_ID, Row } from './Row';
import { moveOfKey } from './row-keys';

type Query = Parameters<PanelProps<typeof declared>['ask']>[0];
type View = Pick<Query, 'firstInView' | 'lastInView'>;
type Key = Pick<KeyboardEvent, 'key' | 'shiftKey'>;

const FIRST_QUERY: Query = {
  sortBy: 'cpuPercent',
  descending: true,
  search: '',
  toggled: '',
  chosen: '',
  firstInView: 0,
  lastInView: 0,
};
const MAX_SEARCH_LENGTH = 64;
/** As many ids as a request has room for. The program that was unfolded first folds again. */
const MAX_TOGGLED = 20;
const LIST_KEYS = /^(Arrow.+|Page.+|Home|End|Enter| |Delete)$/;

function ProcessesPanel({ data, ask, signal }: PanelProps<typeof declared>): ReactNode {
  const table = valueOf(data.processes);
  const rows = table?.rows ?? [];
  const list = useRef<HTMLTableElement>(null);
  const searchBox = useRef<HTMLInputElement>(null);
  const details = useRef<DetailsHandle>(null);
  const [query, setQuery] = useState(FIRST_QUERY);
  const send = useEffectEvent(ask);
  useEffect(() => send(query), [query]);

  const change = (part: Partial<Query>): void => setQuery((old) => ({ ...old, ...part }));
  const choose = useCallback((chosen: string) => setQuery((old) => ({ ...old, chosen })), []);
  const toggle = useCallback((id: string) => setQuery((old) => withToggled(old, id)), []);

  // A key is meant for the rows of the search that was typed before it, and Delete for the row that was chosen before
  // it. Both take a moment to come, so keys wait here for their turn.
  const [keys, setKeys] = useState<Key[]>([]);
  const [next] = keys;
  const isDue =
    table && data.searched === query.search && (next?.key !== 'Delete' || data.answered === query.chosen);
  const obey = useEffectEvent(({ key, shiftKey }: Key) => {
    // What was typed after Delete must not answer a question that the user has not seen.
    setKeys((old) => (key === 'Delete' ? [] : old.slice(1)));
    const move = moveOfKey(key, rows, query.chosen);
    if (key === 'Delete') details.current?.askToSend(shiftKey ? 'SIGKILL' : 'SIGTERM');
    else if (rows.length === 0) searchBox.current?.focus();
    else if (move && 'toggle' in move) toggle(move.toggle);
    else if (move) choose(move.choose);
  });
  // oxlint-disable-next-line react/set-state-in-effect -- it is the main process's answer that makes a key due
  useEffect(() => (next && isDue ? obey(next) : undefined), [next, isDue]);

  const hasRows = rows.length > 0;
  useEffect(() => {
    const followed = hasRows ? list.current : null;
    return followed ? followView(followed, (view) => setQuery((old) => withView(old, view))) : undefined;
  }, [hasRows]);

  function onListKey(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (event.target !== event.currentTarget || event.ctrlKey || event.altKey || event.metaKey) return;
    if (key === 'Escape' && (query.chosen || next)) {
      setKeys([]);
      choose('');
    } else if (LIST_KEYS.test(key)) setKeys((old) => [...old, { key, shiftKey }]);
    else return;
    event.preventDefault();
  }

  function onSearchKey(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    setKeys([{ key: 'Home', shiftKey: false }]);
    list.current?.focus();
  }

  const search = (
    <label className="search">
      <Search aria-hidden />
      <input
        ref={searchBox}
        type="search"
        aria-label="Search processes"
        placeholder="Name or PID"
        maxLength={MAX_SEARCH_LENGTH}
        value={query.search}
        onChange={(event) => change({ search: event.currentTarget.value, toggled: '', chosen: '' })}
        onFocus={() => setKeys([])}
        onKeyDown={onSearchKey}
      />
    </label>
  );

  return (
    <Panel
      name="processes"
      title={data.inSpan ? 'Programs in this span' : 'Processes'}
      icon={List}
      controls={search}
    >
      {data.inSpan && <InSpan rows={data.inSpan} search={query.search} />}
      <div className="process-room" hidden={data.inSpan !== undefined}>
        <div className="process-list" onPointerDown={() => setKeys([])}>
          <table
            ref={list}
            className="table"
            // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-to-interactive-role -- ARIA allows it on a table
            role="treegrid"
            tabIndex={0}
            aria-label="Process list"
            aria-activedescendant={rows.some(({ id }) => id === query.chosen) ? CHOSEN_ROW_ID : undefined}
            onKeyDown={onListKey}
          >
            <thead>
              <Headings sortBy={query.sortBy} descending={query.descending} onSort={change} />
            </thead>
            <tbody>
              {rows.map((row) => (
                <Row
                  key={row.id}
                  {...row}
                  isChosen={row.id === query.chosen}
                  onChoose={choose}
                  onToggle={toggle}
                />
              ))}
            </tbody>
          </table>
          <Problem reading={data.processes} />
        </div>
        {query.chosen ? (
          <div className="process-foot">
            {data.answered && (
              <Details
                key={data.answered}
                ref={details}
                chosen={table?.chosen}
                details={data.details}
                signal={signal}
                onAnswered={() => list.current?.focus({ preventScroll: true })}
              />
            )}
          </div>
        ) : (
          <p className="process-count">{table && countOf(table)}</p>
        )}
      </div>
    </Panel>
  );
}

/** Reports which rows the table's scrolling parent shows. Returns a function that stops it. */
function followView(table: HTMLTableElement, report: (view: View) => void): () => void {
  const room = table.parentElement ?? table;
  const look = (): void => {
    const rowHeight = table.tBodies[0]?.rows[0]?.getBoundingClientRect().height;
    if (!rowHeight) return;
    const indexAt = (y: number): number => Math.floor((room.scrollTop + y) / rowHeight);
    report({ firstInView: indexAt(0), lastInView: indexAt(room.clientHeight) });
  };
  const resizes = new ResizeObserver(look);
  resizes.observe(room);
  room.addEventListener('scroll', look);
  return () => {
    resizes.disconnect();
    room.removeEventListener('scroll', look);
  };
}

function withView(query: Query, view: View): Query {
  const isSame = view.firstInView === query.firstInView && view.lastInView === query.lastInView;
  return isSame ? query : { ...query, ...view };
}

function withToggled(query: Query, id: string): Query {
  const ids = query.toggled.split('\n').filter(Boolean);
  const next = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
  return { ...query, toggled: next.slice(-MAX_TOGGLED).join('\n') };
}

function countOf({ rows, isCut, matching, total, programs }: ProcessTable): string {
  const processes = matching === total ? `${total} processes` : `${matching} of ${total} processes`;
  const count = `${processes} in ${programs} ${programs === 1 ? 'program' : 'programs'}`;
  return isCut ? `${count}; ${rows.length} rows are listed` : count;
}

export default { title: 'Processes', Content: ProcessesPanel, sheet } satisfies PanelDrawing<typeof declared>;
