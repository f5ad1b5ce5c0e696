import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProcessQuery } from '../../../history/programs/table';
import { MEMORY_HEADING } from '../parts/TopProcesses';

type Order = Pick<ProcessQuery, 'sortBy' | 'descending'>;

const COLUMNS: { key: Order['sortBy']; label: string; startsDescending: boolean }[] = [
  { key: 'name', label: 'Name', startsDescending: false },
  { key: 'pid', label: 'PID', startsDescending: false },
  { key: 'threads', label: 'Threads', startsDescending: true },
  { key: 'cpuPercent', label: 'CPU', startsDescending: true },
  { key: 'memoryBytes', label: MEMORY_HEADING, startsDescending: true },
];

export function Headings({ sortBy, descending, onSort }: Order & { onSort(order: Order): void }): ReactNode {
  const Arrow = descending ? ChevronDown : ChevronUp;
  const direction = descending ? 'descending' : 'ascending';
  return (
    <tr>
      {COLUMNS.map(({ key, label, startsDescending }) => {
        const isSorted = key === sortBy;
        return (
          <th key={key} data-key={key} aria-sort={isSorted ? direction : undefined}>
            <button
              onClick={() => onSort({ sortBy: key, descending: isSorted ? !descending : startsDescending })}
            >
              {isSorted && <Arrow aria-hidden />}
              {label}
            </button>
          </th>
        );
      })}
    </tr>
  );
}
