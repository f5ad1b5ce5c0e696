import { Gpu } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/gpu/panel';
import { bytes, percent, temperature } from '../../format/units';
import type { PanelDrawing, PanelProps } from './drawing';
import { Graph } from './graph/Graph';
import { useRoom } from './graph/roomy';
import type { Measure } from './graph/scale';
import { SmallGraph } from './graph/SmallGraph';
import { Facts, ifKnown } from './parts/Facts';
import { Meter } from './parts/Meter';
import { EmptyPanel, Panel } from './parts/Panel';

const PANEL = { name: 'gpu', title: 'GPU', icon: Gpu };
const MEASURE: Measure = { names: ['GPU'], format: percent, top: () => 100 };
const NOTES = {
  awake: undefined,
  resting: 'The card is idle, and is read seldom so that it can fall asleep.',
  asleep: 'The card sleeps, and is not woken for a reading.',
};

function GpuPanel({ data: { reading, points }, inDashboard }: PanelProps<typeof declared>): ReactNode {
  const hasRoom = useRoom(inDashboard);
  if (reading?.status !== 'ok') return <EmptyPanel {...PANEL} reading={reading} />;
  const { name, driver, address, state, celsius, percent: busy } = reading.value;
  const { memoryUsedBytes: used, memoryTotalBytes: total } = reading.value;
  const figure = state === 'asleep' ? 'Asleep' : percent(busy);
  if (inDashboard && points) {
    const notes = [
      used !== null && total && `${bytes(used)} of ${bytes(total)}`,
      ifKnown(celsius, temperature),
    ];
    return (
      <Panel {...PANEL} figure={figure}>
        <SmallGraph
          title={name}
          label="GPU history"
          figure={notes.filter(Boolean).join(', ')}
          points={points}
          measure={MEASURE}
          startsFolded={!hasRoom}
        />
      </Panel>
    );
  }
  return (
    <Panel {...PANEL} figure={figure}>
      <div className="panel-item">
        <h3 className="item-name">
          <bdi>{name}</bdi>
        </h3>
        {busy !== null && <Meter label="Use" percent={busy} />}
      </div>
      {points && points.times.length > 0 && <Graph label="GPU history" points={points} measure={MEASURE} />}
      {used !== null && total ? <Memory used={used} total={total} /> : null}
      {NOTES[state] && <p className="muted">{NOTES[state]}</p>}
      <Facts facts={{ Temperature: ifKnown(celsius, temperature), Driver: driver, 'PCI address': address }} />
    </Panel>
  );
}

function Memory({ used, total }: { used: number; total: number }): ReactNode {
  return (
    <div className="panel-item">
      <div className="item-line">
        <h3 className="item-name">Memory</h3>
        <span className="item-note" />
        {bytes(used)} of {bytes(total)}
      </div>
      <Meter label="Memory" percent={(100 * used) / total} />
    </div>
  );
}

export default { title: PANEL.title, Content: GpuPanel, firstRange: '5m' } satisfies PanelDrawing<
  typeof declared
>;
