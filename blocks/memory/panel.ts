import { definePanel, isPresent } from '../panel';
import { topProcesses } from '../processes/top';

export default definePanel({
  block: 'memory',
  gather: (from) => ({
    memory: from.reading(),
    points: from.history.memory.points(from.range, from.now),
    stalls: from.history.stalls('memory', from.range, from.now),
    processes: topProcesses(from, 'memoryBytes'),
  }),
  dashboard: { column: 'graphs', order: 20, isShown: ({ memory }) => isPresent(memory) },
});
