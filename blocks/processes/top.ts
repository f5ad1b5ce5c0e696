import type { Reading } from '../../collectors/reading';
import type { ProcessQuery, ProcessTable } from '../../history/process-list';
import type { Gathering } from '../panel';

const ROWS = 5;

/** The short list at the foot of a popover. The dashboard has the whole list instead. */
export function topProcesses(
  { processes, inDashboard }: Gathering,
  sortBy: ProcessQuery['sortBy'],
  cores = 1,
): Reading<ProcessTable> | undefined {
  // A list by CPU shows no memory, so none is measured for it.
  const lastInView = sortBy === 'memoryBytes' ? ROWS - 1 : -1;
  const withTransfers = sortBy === 'disk' || sortBy === 'network';
  return inDashboard
    ? undefined
    : processes({ sortBy, descending: true, search: '', lastInView, withTransfers }, ROWS, cores);
}
