import type { ReactNode } from 'react';
import type { SeriesName } from '../../blocks/block';

export function Sparkline(_props: { series: SeriesName }): ReactNode {
  return null;
}
