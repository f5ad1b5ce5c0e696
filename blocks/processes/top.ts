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
  return inDashboard ? undefined : processes({ sortBy, descending: true, search: '' }, ROWS, cores);
}
