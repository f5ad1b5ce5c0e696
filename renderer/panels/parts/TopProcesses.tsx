import type { ReactNode } from 'react';
import type { Reading } from '../../../collectors/reading';
import { valueOf } from '../../../system/data/value-of';
import { percent, rate } from '../../../format/units';
import type { ProcessRow, ProcessTable } from '../../../history/programs/table';
import { ProgramName } from './ProgramName';
import { size } from './size';

const ROWS = 5;
/** Few programs have traffic at once. */
const TRAFFIC_ROWS = 3;

export const MEMORY_HEADING = 'Memory (PSS)';

export function memoryText({ memoryBytes, isMemoryEstimate }: ProcessRow): string {
  return memoryBytes === null ? '' : (isMemoryEstimate ? '~' : '') + size(memoryBytes);
}

type Column = [heading: string, text: (row: ProcessRow) => string];

const PID: Column = ['PID', ({ pid }) => String(pid ?? '')];
const LISTS = {
  cpu: {
    columns: [PID, ['CPU', (row) => percent(row.cpuPercent, 1)]],
    has: (row) => row.cpuPercent !== null,
  },
  memory: { columns: [PID, [MEMORY_HEADING, memoryText]], has: (row) => row.memoryBytes !== null },
  disk: {
    columns: [
      ['Read', (row) => rate(row.read)],
      ['Write', (row) => rate(row.written)],
    ],
    has: (row) => Boolean(row.read || row.written),
  },
  network: {
    columns: [
      ['Down', (row) => rate(row.received)],
      ['Up', (row) => rate(row.sent)],
    ],
    has: (row) => Boolean(row.received || row.sent),
  },
} satisfies Record<string, { columns: Column[]; has(row: ProcessRow): boolean }>;

/** It has its full height before the first scan answers, so that the popover does not jump. */
export function TopProcesses({
  by,
  reading,
}: {
  by: keyof typeof LISTS;
  reading: Reading<ProcessTable> | undefined;
}): ReactNode {
  const { columns, has } = LISTS[by];
  const rows = valueOf(reading)?.rows.filter(has) ?? [];
  if (reading?.status === 'absent') return null;
  return (
    <table className="table top-processes">
      <thead>
        <tr>
          <th>Top programs</th>
          {columns.map(([heading]) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Array.from({ length: by === 'cpu' || by === 'memory' ? ROWS : TRAFFIC_ROWS }, (_, index) => {
          const row = rows[index];
          return (
            <tr key={index}>
              <td>
                <div className="process-label">
                  {row ? (
                    <ProgramName name={row.name} count={row.count} holders={row.holders} />
                  ) : (
                    <bdi className="process-name">
                      {index === 0 && reading?.status === 'error' && reading.reason}
                    </bdi>
                  )}
                </div>
              </td>
              {columns.map((column) => (
                <td key={column[0]} className={column === PID ? 'muted' : undefined}>
                  {row && column[1](row)}
                </td>
              ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
