import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/processes/panel';
import type { PanelProps } from '../drawing';
import { MEMORY_HEADING } from '../parts/TopProcesses';

export type Order = Pick<Parameters<PanelProps<typeof declared>['ask']>[0], 'sortBy' | 'descending'>;

const COLUMNS: { key: Order['sortBy']; label: string; startsDescending: boolean }[] = [
  { key: 'name', label: 'Name', startsDescending: false },
  { key: 'pid', label: 'PID', startsDescending: false },
  { key: 'threads', label: 'Threads', startsDescending: true },
  { key: 'cpuPercent', label: 'CPU', startsDescending: true },
  { key: 'memoryBytes', label: 'Memory', startsDescending: true },
  { key: 'read', label: 'Read', startsDescending: true },
  { key: 'written', label: 'Write', startsDescending: true },
  { key: 'received', label: 'Down', startsDescending: true },
  { key: 'sent', label: 'Up', startsDescending: true },
];

export function Headings({
  sortBy,
  descending,
  onSort,
  without = [],
}: Order & { onSort(order: Order): void; without?: string[] }): ReactNode {
  const Arrow = descending ? ChevronDown : ChevronUp;
  const direction = descending ? 'descending' : 'ascending';
  return (
    <tr>
      {COLUMNS.filter(({ key }) => !without.includes(key)).map(({ key, label, startsDescending }) => {
        const isSorted = key === sortBy;
        return (
          <th key={key} data-key={key} aria-sort={isSorted ? direction : undefined}>
            <button
              aria-label={key === 'memoryBytes' ? MEMORY_HEADING : undefined}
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
