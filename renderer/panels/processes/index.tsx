import { ChevronDown, ChevronUp, List, Search } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import type declared from '../../../blocks/processes/panel';
import { valueOf } from '../../../data/value-of';
import { percent } from '../../../format/units';
import type { ProcessQuery, ProcessRow } from '../../../history/process-list';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Panel, Problem } from '../parts/Panel';
import { size } from '../parts/size';
import sheet from './processes.css?inline';

const COLUMNS: { key: ProcessQuery['sortBy']; label: string; startsDescending: boolean }[] = [
  { key: 'name', label: 'Name', startsDescending: false },
  { key: 'pid', label: 'PID', startsDescending: false },
  { key: 'threads', label: 'Threads', startsDescending: true },
  { key: 'cpuPercent', label: 'CPU', startsDescending: true },
  { key: 'residentBytes', label: 'Memory', startsDescending: true },
];
const MAX_SEARCH_LENGTH = 64;

function ProcessesPanel({ data: { processes: reading }, ask }: PanelProps<typeof declared>): ReactNode {
  const table = valueOf(reading);
  const [query, setQuery] = useState<ProcessQuery>({ sortBy: 'cpuPercent', descending: true, search: '' });
  const change = (part: Partial<ProcessQuery>): void => {
    setQuery({ ...query, ...part });
    ask({ ...query, ...part });
  };
  const search = (
    <label className="search">
      <Search aria-hidden />
      <input
        type="search"
        aria-label="Search processes"
        placeholder="Name or PID"
        maxLength={MAX_SEARCH_LENGTH}
        value={query.search}
        onChange={(event) => change({ search: event.currentTarget.value })}
      />
    </label>
  );

  return (
    <Panel name="processes" title="Processes" icon={List} controls={search}>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, by keyboard too */}
      <section className="process-list" aria-label="Process list" tabIndex={0}>
        <table className="table">
          <thead>
            <tr>
              {COLUMNS.map(({ key, label, startsDescending }) => {
                const isSorted = key === query.sortBy;
                const Arrow = query.descending ? ChevronDown : ChevronUp;
                return (
                  <th
                    key={key}
                    data-key={key}
                    aria-sort={isSorted ? (query.descending ? 'descending' : 'ascending') : undefined}
                  >
                    <button
                      onClick={() =>
                        change({ sortBy: key, descending: isSorted ? !query.descending : startsDescending })
                      }
                    >
                      {isSorted && <Arrow aria-hidden />}
                      {label}
                    </button>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {table?.rows.map((row) => (
              <Row key={row.pid} {...row} />
            ))}
          </tbody>
        </table>
        <Problem reading={reading} />
      </section>
      <p className="process-count">{table && countOf(table.rows.length, table.matching, table.total)}</p>
    </Panel>
  );
}

const Row = memo(function Row({ name, pid, threads, cpuPercent, residentBytes }: ProcessRow): ReactNode {
  return (
    <tr className="process">
      <td className="process-name">
        <bdi>{name}</bdi>
      </td>
      <td className="muted">{pid}</td>
      <td className="muted">{threads}</td>
      <td className={cpuPercent ? undefined : 'muted'}>{percent(cpuPercent, 1)}</td>
      <td className={residentBytes ? undefined : 'muted'}>{size(residentBytes)}</td>
    </tr>
  );
});

function countOf(shown: number, matching: number, total: number): string {
  const count = matching === total ? `${total} processes` : `${matching} of ${total} processes`;
  return shown < matching ? `${count}; the first ${shown} are listed` : count;
}

export default { title: 'Processes', Content: ProcessesPanel, sheet } satisfies PanelDrawing<typeof declared>;
