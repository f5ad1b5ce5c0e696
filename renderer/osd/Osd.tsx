import { useCallback, type CSSProperties, type ReactNode } from 'react';
import type { Level } from '../../electron/osd/contract';
import { BlockIcon } from '../bar/BlockIcon';
import { Surface } from '../Surface';
import { reportMeasures } from './measure';
import css from './osd.css?inline';

const SHEETS = [css];

export function Osd({ name, level }: { name: string; level: Level }): ReactNode {
  const { kind, percent, muted, label, icon } = level;
  const measure = useCallback(
    (box: HTMLElement | null) => (box ? reportMeasures(box, name) : undefined),
    [name],
  );
  // Past 100%, the meter is full and the excess takes its share of it.
  const meter = { '--level': `${(100 * Math.min(percent, 100)) / Math.max(percent, 100)}%` } as CSSProperties;
  return (
    <Surface name={name} sheets={SHEETS}>
      <output
        ref={measure}
        className="osd"
        data-name={kind}
        data-muted={muted || undefined}
        data-amplified={percent > 100 || undefined}
      >
        {icon && <BlockIcon icon={icon} />}
        <span className="osd-label">{label}</span>
        <span className="osd-value">{muted ? 'Muted' : `${percent}%`}</span>
        <span className="osd-meter" style={meter} />
      </output>
    </Surface>
  );
}
