import type { CSSProperties, ReactNode } from 'react';
import type { BlockState } from '../../../blocks/block';

export function Meter({
  label,
  percent,
  state,
}: {
  label: string;
  percent: number;
  state?: BlockState;
}): ReactNode {
  const whole = Math.round(Math.min(Math.max(percent, 0), 100));
  return (
    <span
      className="meter"
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- a <meter> cannot be styled to fill upwards
      role="meter"
      aria-label={label}
      aria-valuenow={whole}
      data-state={state}
      style={{ '--level': `${whole}%` } as CSSProperties}
    />
  );
}
