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
import { valueOf } from '../../../system/data/value-of';
import type { ProcessQuery, ProcessTable } from '../../../history/programs/table';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Panel, Problem } from '../parts/Panel';
import { Details, type DetailsHandle } from './Details';
import { Headings } from './Headings';
import sheet from './processes.css?inline';
import { CHOSEN_ROW_ID, Row } from './Row';
import { moveOfKey } from './row-keys';

type Query = Required<ProcessQuery>;

const FIRST_QUERY: Query = { sortBy: 'cpuPercent', descending: true, search: '', toggled: '', chosen: '' };
const MAX_SEARCH_LENGTH = 64;
/** As many ids as a request has room for. The program that was unfolded first folds again. */
const MAX_TOGGLED = 20;

function ProcessesPanel({ data, ask, signal }: PanelProps<typeof declared>): ReactNode {
  const table = valueOf(data.processes);
  const rows = table?.rows ?? [];
  const list = useRef<HTMLTableElement>(null);
  const details = useRef<DetailsHandle>(null);
  const [query, setQuery] = useState(FIRST_QUERY);
  const send = useEffectEvent(ask);
  useEffect(() => send(query), [query]);

  const change = (part: Partial<Query>): void => setQuery((old) => ({ ...old, ...part }));
  const choose = useCallback((chosen: string) => setQuery((old) => ({ ...old, chosen })), []);
  const toggle = useCallback((id: string) => setQuery((old) => withToggled(old, id)), []);

  function onListKey(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.ctrlKey || event.altKey || event.metaKey) return;
    // Until the answer has come, the details are still those of the row before.
    if (event.key === 'Delete' && data.answered === query.chosen)
      details.current?.askToSend(event.shiftKey ? 'SIGKILL' : 'SIGTERM');
    const move =
      event.key === 'Escape' && query.chosen ? { choose: '' } : moveOfKey(event.key, rows, query.chosen);
    if (!move) return;
    event.preventDefault();
    if ('toggle' in move) toggle(move.toggle);
    else choose(move.choose);
  }

  function onSearchKey(event: KeyboardEvent): void {
    if ((event.key !== 'ArrowDown' && event.key !== 'Enter') || !rows[0]) return;
    event.preventDefault();
    // Where a program was found by one of its processes, that process is meant.
    choose(rows[1]?.parent && !query.toggled && !rows[2]?.parent ? rows[1].id : rows[0].id);
    list.current?.focus();
  }

  const search = (
    <label className="search">
      <Search aria-hidden />
      <input
        type="search"
        aria-label="Search processes"
        placeholder="Name or PID"
        maxLength={MAX_SEARCH_LENGTH}
        value={query.search}
        onChange={(event) => change({ search: event.currentTarget.value, toggled: '', chosen: '' })}
        onKeyDown={onSearchKey}
      />
    </label>
  );

  return (
    <Panel name="processes" title="Processes" icon={List} controls={search}>
      <div className="process-room">
        <div className="process-list">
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
