import { valueOf } from '../../data/value-of';
import { option } from '../options';
import { definePanel } from '../panel';

const ROWS = 100;

export default definePanel({
  query: {
    sortBy: option.choice(
      ['name', 'pid', 'threads', 'cpuPercent', 'residentBytes'],
      'cpuPercent',
      'The column.',
    ),
    descending: option.flag(true, 'Whether the largest comes first.'),
    search: option.text('', 'A part of a name, or the start of a PID.'),
  },
  gather: ({ processes, asInBar, query }) => ({
    processes: processes(query, ROWS, valueOf(asInBar('cpu'))?.cores.length ?? 1),
  }),
  // It holds its place during the first scan.
  dashboard: { column: 'lists', order: 10, isShown: ({ processes }) => processes?.status !== 'absent' },
});
