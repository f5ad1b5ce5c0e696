import type { ReactNode } from 'react';
import type { Reading } from '../../../collectors/reading';
import { valueOf } from '../../../system/data/value-of';
import { percent } from '../../../format/units';
import type { ProcessRow, ProcessTable } from '../../../history/programs/table';
import { ProgramName } from './ProgramName';
import { size } from './size';

const ROWS = 5;

export const MEMORY_HEADING = 'Memory (PSS)';

export function memoryText({ memoryBytes, isMemoryEstimate }: ProcessRow): string {
  return memoryBytes === null ? '' : (isMemoryEstimate ? '~' : '') + size(memoryBytes);
}

/** It has its full height before the first scan answers, so that the popover does not jump. */
export function TopProcesses({
  by,
  reading,
}: {
  by: 'cpu' | 'memory';
  reading: Reading<ProcessTable> | undefined;
}): ReactNode {
  const found = valueOf(reading)?.rows ?? [];
  const rows = found.filter((row) => (by === 'cpu' ? row.cpuPercent : row.memoryBytes) !== null);
  if (reading?.status === 'absent') return null;
  return (
    <table className="table top-processes">
      <thead>
        <tr>
          <th>Top programs</th>
          <th>PID</th>
          <th>{by === 'cpu' ? 'CPU' : MEMORY_HEADING}</th>
        </tr>
      </thead>
      <tbody>
        {Array.from({ length: ROWS }, (_, index) => {
          const row = rows[index];
          return (
            <tr key={index}>
              <td>
                <div className="process-label">
                  {row ? (
                    <ProgramName name={row.name} count={row.count} />
                  ) : (
                    <bdi className="process-name">
                      {index === 0 && reading?.status === 'error' && reading.reason}
                    </bdi>
                  )}
                </div>
              </td>
              <td className="muted">{row?.pid}</td>
              <td>{row && (by === 'cpu' ? percent(row.cpuPercent, 1) : memoryText(row))}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
