import { memo, type ReactNode } from 'react';
import type { SeriesName } from '../../blocks/block';
import type { SparklineContract } from '../../electron/panels/contract';
import { connect } from '../connect';

const { useStore } = connect<SparklineContract>('sparklines');

const HEIGHT = 12;
const TALLEST_DIGIT = 9;

/** One path on whole pixels. It is drawn again only when a bar changes its height. */
export const Sparkline = memo(function Sparkline({ series }: { series: SeriesName }): ReactNode {
  const picture = useStore((state) => state[series]);
  // The lowest bars are one pixel tall, and make a baseline.
  const heights = Array.from(
    picture,
    (digit) => 1 + Math.round((Number(digit) * (HEIGHT - 1)) / TALLEST_DIGIT),
  );
  const outline = heights.map((height) => `V${HEIGHT - height}h2`).join('');
  return (
    <svg className="sparkline" data-series={series} width={picture.length * 2} height={HEIGHT} aria-hidden>
      <path d={`M0 ${HEIGHT}${outline}V${HEIGHT}z`} />
    </svg>
  );
});
