import { MemoryStick } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { bytes, percent } from '../../format/units';
import { Graph } from './graph/Graph';
import type { Measure } from './graph/scale';
import { Facts } from './parts/Facts';
import { EmptyPanel, Panel } from './parts/Panel';
import { useData, valueOf } from './view';

const PANEL = { name: 'memory', title: 'Memory', icon: MemoryStick };

export function MemoryPanel({ children }: { children?: ReactNode }): ReactNode {
  const memory = useData('memory');
  const history = useData('memoryHistory');
  const totalBytes = valueOf(memory)?.totalBytes ?? 1;
  const measure = useMemo(
    (): Measure => ({
      names: ['Used'],
      format: bytes,
      // Whole powers of two while there is plenty free, so that a spike on a large machine still shows.
      top: (highest) => Math.min(totalBytes, 2 ** Math.ceil(Math.log2(Math.max(highest, 2 ** 30)))),
    }),
    [totalBytes],
  );
  if (memory?.status !== 'ok') return <EmptyPanel {...PANEL} reading={memory} />;
  const { usedBytes, availableBytes, cacheBytes, swapUsedBytes, swapTotalBytes } = memory.value;
  return (
    <Panel {...PANEL} figure={percent((100 * usedBytes) / totalBytes)}>
      {history && <Graph label="Memory history" points={history} measure={measure} />}
      <Facts
        facts={{
          Used: bytes(usedBytes),
          Cache: bytes(cacheBytes),
          Available: bytes(availableBytes),
          Total: bytes(totalBytes),
          Swap: swapTotalBytes > 0 ? `${bytes(swapUsedBytes)} of ${bytes(swapTotalBytes)}` : 'none',
        }}
      />
      {children}
    </Panel>
  );
}
