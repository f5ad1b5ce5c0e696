import type { ReactNode } from 'react';
import type { RangeName } from '../../../history/points';
import { useTimeline } from '../graph/timeline';

const LABELS: [RangeName, string][] = [
  ['5m', '5 min'],
  ['1h', '1 h'],
  ['24h', '24 h'],
  ['7d', '7 d'],
];

export function RangeSwitch({
  range,
  onChange,
}: {
  range: RangeName;
  onChange(range: RangeName): void;
}): ReactNode {
  const isZoomed = useTimeline(({ span }) => span !== undefined);
  return (
    <fieldset className="range-switch" aria-label="Time range">
      {LABELS.map(([name, label]) => (
        <button key={name} aria-pressed={name === range && !isZoomed} onClick={() => onChange(name)}>
          {label}
        </button>
      ))}
    </fieldset>
  );
}
