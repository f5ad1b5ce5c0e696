import { valueOf } from '../../system/data/value-of';
import { definePanel, isPresent } from '../panel';
import { topProcesses } from '../processes/top';

export default definePanel({
  gather(from) {
    const { asInBar, history, range, now } = from;
    asInBar('pressure', 'slow');
    const cpu = asInBar('cpu');
    return {
      cpu,
      load: valueOf(asInBar('load', 'slow')),
      sensor: valueOf(asInBar('temperature', 'slow')),
      points: history.cpu.points(range, now),
      stalls: history.stalls('cpu', range, now),
      heat: from.inDashboard ? undefined : history.temperature.points(range, now),
      processes: topProcesses(from, 'cpuPercent', valueOf(cpu)?.cores.length),
    };
  },
  dashboard: { column: 'graphs', order: 10, isShown: ({ cpu }) => isPresent(cpu) },
});
