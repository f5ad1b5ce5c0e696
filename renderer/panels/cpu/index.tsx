import { Cpu } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/cpu/panel';
import type { CpuValue } from '../../../collectors/cpu';
import { loadAverage, percent, temperature } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Graph } from '../graph/Graph';
import type { Measure } from '../graph/scale';
import { SmallGraph } from '../graph/SmallGraph';
import { Facts, ifKnown } from '../parts/Facts';
import { Meter } from '../parts/Meter';
import { EmptyPanel, Panel } from '../parts/Panel';
import { stalledShare } from '../parts/stalled';
import { TopProcesses } from '../parts/TopProcesses';
import { HEAT } from '../sensors/measures';
import sheet from './cpu.css?inline';

const PANEL = { name: 'cpu', title: 'CPU', icon: Cpu };
const MEASURE: Measure = {
  names: ['CPU'],
  format: percent,
  // On a machine with many cores, one busy core is only a few percent.
  top: (highest) => [20, 50].find((top) => highest <= top) ?? 100,
};

function CpuPanel({ data, inDashboard }: PanelProps<typeof declared>): ReactNode {
  const { cpu, points, stalls, heat, load, sensor, processes } = data;
  if (cpu?.status !== 'ok') return <EmptyPanel {...PANEL} reading={cpu} />;
  return (
    <Panel {...PANEL} figure={percent(cpu.value.percent)}>
      <Graph label="CPU history" points={points} measure={MEASURE} stalls={stalls} />
      <Cores cores={cpu.value.cores} />
      <Facts
        facts={{
          'Load 1 min': ifKnown(load?.oneMinute, loadAverage),
          '5 min': ifKnown(load?.fiveMinutes, loadAverage),
          '15 min': ifKnown(load?.fifteenMinutes, loadAverage),
          Stalled: stalledShare(stalls),
          Temperature: inDashboard ? undefined : ifKnown(sensor?.celsius, temperature),
        }}
      />
      {heat && heat.times.length > 0 && (
        <SmallGraph title="Temperature" label="Temperature history" points={heat} measure={HEAT} />
      )}
      {!inDashboard && <TopProcesses by="cpu" reading={processes} />}
    </Panel>
  );
}

/** Bars without figures, since a row of numbers and shares reads as one long number. */
function Cores({ cores }: Pick<CpuValue, 'cores'>): ReactNode {
  const busiest = Math.max(0, ...cores.map((core) => core.percent ?? 0));
  return (
    <div className="core-line">
      <span>{cores.length === 1 ? '1 core' : `${cores.length} cores`}</span>
      <ul className="cores" aria-label="Cores">
        {cores.map((core) => (
          <li key={core.id} className="core">
            <Meter label={`Core ${core.id}`} percent={core.percent ?? 0} />
          </li>
        ))}
      </ul>
      <span className="core-busiest">busiest {percent(busiest)}</span>
    </div>
  );
}

export default { title: PANEL.title, Content: CpuPanel, sheet, firstRange: '5m' } satisfies PanelDrawing<
  typeof declared
>;
