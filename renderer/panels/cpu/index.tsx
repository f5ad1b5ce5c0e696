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
import { TopProcesses } from '../parts/TopProcesses';
import sheet from './cpu.css?inline';

const PANEL = { name: 'cpu', title: 'CPU', icon: Cpu };
const MEASURE: Measure = {
  names: ['CPU'],
  format: percent,
  // On a machine with many cores, one busy core is only a few percent.
  top: (highest) => [20, 50].find((top) => highest <= top) ?? 100,
};
const HEAT: Measure = {
  names: ['Temperature'],
  format: temperature,
  top: (highest) => Math.max(100, Math.ceil(highest / 20) * 20),
  bottom: (lowest) => (lowest < 20 ? 0 : 20),
};
/** Beyond this many, the cores lose their figures and become a strip of bars. */
const MAX_LABELLED_CORES = 16;

function CpuPanel({ data, inDashboard }: PanelProps<typeof declared>): ReactNode {
  const { cpu, points, heat, load, sensor, processes } = data;
  if (cpu?.status !== 'ok') return <EmptyPanel {...PANEL} reading={cpu} />;
  return (
    <Panel {...PANEL} figure={percent(cpu.value.percent)}>
      <Graph label="CPU history" points={points} measure={MEASURE} />
      <Cores cores={cpu.value.cores} />
      <Facts
        facts={{
          'Load 1 min': ifKnown(load?.oneMinute, loadAverage),
          '5 min': ifKnown(load?.fiveMinutes, loadAverage),
          '15 min': ifKnown(load?.fifteenMinutes, loadAverage),
          Temperature: ifKnown(sensor?.celsius, temperature),
        }}
      />
      {heat.times.length > 0 && (
        <SmallGraph
          inDashboard={inDashboard}
          title="Temperature"
          label="Temperature history"
          points={heat}
          measure={HEAT}
        />
      )}
      {!inDashboard && <TopProcesses by="cpu" reading={processes} />}
    </Panel>
  );
}

function Cores({ cores }: Pick<CpuValue, 'cores'>): ReactNode {
  const isDense = cores.length > MAX_LABELLED_CORES;
  return (
    <ul className="cores" aria-label="Cores" data-dense={isDense || undefined}>
      {cores.map((core) => (
        <li key={core.id} className="core">
          <Meter label={`Core ${core.id}`} percent={core.percent ?? 0} />
          {!isDense && <span className="core-number">{core.id}</span>}
          {!isDense && <span>{percent(core.percent && Math.round(core.percent))}</span>}
        </li>
      ))}
    </ul>
  );
}

export default { title: PANEL.title, Content: CpuPanel, sheet, firstRange: '5m' } satisfies PanelDrawing<
  typeof declared
>;
