import type { ReactNode } from 'react';
import { rate } from '../../../format/units';

/** Two rates that go in and out. Their marks carry the colours of a graph's two lines. */
export function Rates({ rates }: { rates: { mark: ReactNode; bytesPerSecond: number | null }[] }): ReactNode {
  return (
    <span className="rates">
      {rates.map(({ mark, bytesPerSecond }, column) => (
        <span key={column} className="rate" data-column={column}>
          <span className="rate-mark">{mark}</span> {rate(bytesPerSecond)}
        </span>
      ))}
    </span>
  );
}
