import { memo, type CSSProperties, type ReactNode } from 'react';
import type { Drawing } from '../../format/text';

const HEIGHT = 12;
const TALLEST_DIGIT = 9;

/** One of a template's lengths, for CSS. */
export function inPixels(pixels: number): string {
  return `calc(${pixels} * var(--length-pixel, 1px))`;
}

/** A gauge, a sparkline or a gap within a block's text. */
export function InlineDrawing({ drawing }: { drawing: Drawing }): ReactNode {
  if (drawing.kind === 'sparkline') return <Sparkline heights={drawing.heights} />;
  if (drawing.kind === 'gap') return <span style={{ marginLeft: inPixels(drawing.pixels) }} />;
  const style = { '--cells': drawing.cells, '--filled': `${drawing.percent}%` } as CSSProperties;
  return <span className="gauge" style={style} />;
}

/** One path on whole pixels. It is drawn again only when a bar changes its height. */
export const Sparkline = memo(function Sparkline(props: { heights: string; series?: string }): ReactNode {
  const { heights, series } = props;
  // The lowest bars are one pixel tall, and make a baseline.
  const outline = Array.from(
    heights,
    (digit) => `V${HEIGHT - 1 - Math.round((Number(digit) * (HEIGHT - 1)) / TALLEST_DIGIT)}h2`,
  ).join('');
  return (
    <svg className="sparkline" data-series={series} width={heights.length * 2} height={HEIGHT} aria-hidden>
      <path d={`M0 ${HEIGHT}${outline}V${HEIGHT}z`} />
    </svg>
  );
});
