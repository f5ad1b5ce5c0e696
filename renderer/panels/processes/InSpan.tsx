import { useState, type ReactNode } from 'react';
import { percent, UNKNOWN } from '../../../format/units';
import type { SpanUsage } from '../../../history/usage';
import { ProgramName } from '../parts/ProgramName';
import { size } from '../parts/size';
import { Headings, type Order } from './Headings';

const SIZES = ['memoryBytes', 'read', 'written', 'received', 'sent'] as const;

/** Who used what in the span that the graphs are zoomed to. */
export function InSpan({ rows, search }: { rows: SpanUsage[]; search: string }): ReactNode {
  const [order, setOrder] = useState<Order>({ sortBy: 'cpuPercent', descending: true });
  const key = SIZES.find((each) => each === order.sortBy) ?? 'cpuPercent';
  const compare = (a: SpanUsage, b: SpanUsage): number =>
    order.sortBy === 'name' ? a.name.localeCompare(b.name) : (a[key] ?? -1) - (b[key] ?? -1);
  const shown = rows
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) => (order.descending ? compare(b, a) : compare(a, b)));
  return (
    <div className="process-room">
      <div className="process-list">
        <table className="table" aria-label="Programs in this span">
          <thead>
            <Headings {...order} onSort={setOrder} without={['pid', 'threads']} />
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row.name} className="span-program">
                <td>
                  <div className="process-label">
                    <span className="process-arrow" />
                    <ProgramName name={row.name} count={1} />
                  </div>
                </td>
                <td className={row.cpuPercent ? undefined : 'muted'}>{percent(row.cpuPercent, 1)}</td>
                {SIZES.map((column) => (
                  <td key={column} className={row[column] ? undefined : 'muted'}>
                    {row[column] ? size(row[column]) : UNKNOWN}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="process-count">
        {rows.length > 0
          ? 'Mean CPU, peak memory and total bytes, as far as they were recorded at peaks.'
          : 'No program was recorded. They are recorded only at peaks.'}
      </p>
    </div>
  );
}
