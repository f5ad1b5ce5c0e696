import { MemoryStick } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type declared from '../../../blocks/memory/panel';
import { valueOf } from '../../../system/data/value-of';
import { bytes, percent } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Graph } from '../graph/Graph';
import type { Measure } from '../graph/scale';
import { Facts } from '../parts/Facts';
import { EmptyPanel, Panel } from '../parts/Panel';
import { size } from '../parts/size';
import { TopProcesses } from '../parts/TopProcesses';
import sheet from './memory.css?inline';

const PANEL = { name: 'memory', title: 'Memory', icon: MemoryStick };

function MemoryPanel({
  data: { memory, points, stalls, processes },
  inDashboard,
}: PanelProps<typeof declared>): ReactNode {
  const totalBytes = valueOf(memory)?.totalBytes ?? 1;
  const measure = useMemo(
    (): Measure => ({
      names: ['Used'],
      format: bytes,
      top: () => totalBytes,
    }),
    [totalBytes],
  );
  if (memory?.status !== 'ok') return <EmptyPanel {...PANEL} reading={memory} />;
  const { usedBytes, availableBytes, cacheBytes, swapUsedBytes, swapTotalBytes } = memory.value;
  return (
    <Panel {...PANEL} figure={percent((100 * usedBytes) / totalBytes)}>
      <Graph label="Memory history" points={points} measure={measure} stalls={stalls} />
      <Facts
        facts={{
          Used: size(usedBytes),
          Cache: size(cacheBytes),
          Available: size(availableBytes),
          Total: inDashboard ? undefined : size(totalBytes),
          Swap: swapTotalBytes > 0 ? `${size(swapUsedBytes)} of ${size(swapTotalBytes)}` : 'none',
        }}
      />
      {!inDashboard && <TopProcesses by="memory" reading={processes} />}
    </Panel>
  );
}

export default { title: PANEL.title, Content: MemoryPanel, sheet, firstRange: '5m' } satisfies PanelDrawing<
  typeof declared
>;
