import {
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import type { Points } from '../../../history/points';
import { Plot } from './plot';
import { afterKey, namedPeaks, pointedAt, sampled } from './pointing';
import { captionAt, PeakName, Readout, spoken } from './Readout';
import { across, highestOf, lowestOf, type Measure } from './scale';

/** How near the pointer must come to a spike to catch it. */
const REACH_PIXELS = 8;
/** The room that a peak's name needs. */
const NAME_PIXELS = 72;
/** A peak lower than this share of the graph is named only when pointed at. */
const NAMED_RISE = 0.08;

/** A history with axes, names on its peaks, and a read-out that follows the pointer or the arrow keys. */
export function Graph({
  label,
  points,
  measure,
}: {
  label: string;
  points: Points;
  measure: Measure;
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(null);
  const [width, setWidth] = useState(0);
  // A time, so that the cursor stays on its point while the graph moves.
  const [cursorAt, setCursorAt] = useState<number>();
  const top = measure.top(highestOf(points));
  const bottom = measure.bottom?.(lowestOf(points)) ?? 0;

  useLayoutEffect(() => {
    if (!frame.current || !area.current) return;
    if (plot.current) plot.current.draw({ points, measure, top, bottom });
    else plot.current = new Plot(frame.current, area.current, { points, measure, top, bottom });
    setWidth(area.current.clientWidth);
  }, [points, measure, top, bottom]);
  useLayoutEffect(() => () => plot.current?.destroy(), []);

  const all = sampled(points);
  const peaks = width ? namedPeaks(points, NAME_PIXELS / width, top * NAMED_RISE) : [];
  const cursor =
    cursorAt === undefined ? undefined : all.find((index) => (points.times[index] ?? 0) >= cursorAt);
  const told = cursor ?? all.at(-1);
  const moveTo = (index: number | undefined): void =>
    setCursorAt(index === undefined ? undefined : points.times[index]);
  const placeOf = (index: number): number => across(points, points.times[index] ?? 0);
  const styleOf = (index: number, column = 0): { left: string; bottom: string } => ({
    left: `${placeOf(index) * 100}%`,
    bottom: `${(((points.columns[column]?.peaks[index] ?? 0) - bottom) / (top - bottom)) * 100}%`,
  });

  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const box = area.current?.getBoundingClientRect();
    if (box) moveTo(pointedAt(points, (clientX - box.left) / box.width, REACH_PIXELS / box.width));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = afterKey(event.key, cursor, all, peaks);
    if (next === null) return;
    event.preventDefault();
    moveTo(next);
  };

  const overlay = (
    <>
      {peaks.map((index) => (
        <span key={points.times[index]} className="peak" style={styleOf(index)}>
          <bdi style={{ translate: `${-placeOf(index) * 100}%` }}>
            <PeakName culprit={points.culprits[index]?.[0]} />
          </bdi>
        </span>
      ))}
      {cursor !== undefined && (
        <>
          <span className="graph-cursor" style={{ left: styleOf(cursor).left }} />
          {points.columns.map((_, column) => (
            <span key={column} className="graph-dot" data-column={column} style={styleOf(cursor, column)} />
          ))}
          <Readout caption={captionAt(points, cursor, measure)} place={placeOf(cursor)} />
        </>
      )}
    </>
  );
  return (
    <div
      ref={frame}
      className="graph"
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- an <input> cannot hold the drawing
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={points.times.length}
      aria-valuenow={told ?? 0}
      aria-valuetext={told === undefined ? 'no samples yet' : spoken(captionAt(points, told, measure))}
      onPointerMove={onPointerMove}
      onPointerLeave={() => moveTo(undefined)}
      onKeyDown={onKeyDown}
      onBlur={() => moveTo(undefined)}
    >
      <div ref={area} className="graph-area">
        {overlay}
      </div>
    </div>
  );
}
