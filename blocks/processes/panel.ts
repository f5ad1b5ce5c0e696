import { valueOf } from '../../system/data/value-of';
import { option } from '../options';
import { definePanel } from '../panel';

const ROWS = 100;

export default definePanel({
  query: {
    sortBy: option.choice(
      ['name', 'pid', 'threads', 'cpuPercent', 'memoryBytes', 'read', 'written', 'received', 'sent'],
      'cpuPercent',
      'The column.',
    ),
    descending: option.flag(true, 'Whether the largest comes first.'),
    search: option.text('', 'A part of a name, or the start of a PID.'),
    toggled: option.text('', 'The rows that have been folded or unfolded, one to a line.'),
    chosen: option.text('', 'The row whose details are shown.'),
    firstInView: option.number(0, 'The index of the first row in view.'),
    lastInView: option.number(0, 'That of the last.'),
  },
  gather({ processes, asInBar, read, history, range, query }) {
    const table = processes(
      { ...query, withTransfers: true },
      ROWS,
      valueOf(asInBar('cpu'))?.cores.length ?? 1,
    );
    const oldest = valueOf(table)?.chosen?.processes[0];
    return {
      processes: table,
      inSpan: typeof range === 'string' ? undefined : history.usageIn(range).slice(0, ROWS),
      details: oldest && read('process_details', oldest, 'slow'),
      searched: query.search,
      answered: query.chosen,
    };
  },
  // It holds its place during the first scan.
  dashboard: { column: 'processes', order: 10, isShown: ({ processes }) => processes?.status !== 'absent' },
});
