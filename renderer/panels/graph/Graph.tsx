import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import type { Points, Span } from '../../../history/points';
import { Plot } from './plot';
import { afterKey, heightAt, namedPeaks, pointAtTime, pointedAt, sampled } from './pointing';
import { captionAt, PeakName, Readout, spoken } from './Readout';
import { across, highestOf, lowestOf, type Measure } from './scale';
import { useTimeline, zoomOut, zoomToSelection } from './timeline';

/** How near the pointer must come to a spike to catch it. A shorter drag is a click. */
const REACH_PIXELS = 8;
/** The room that a peak's name needs. */
const NAME_PIXELS = 72;
/** A peak lower than this share of the graph is named only when pointed at. */
const NAMED_RISE = 0.08;
/** Tasks wait a little all the time. From this share of the time on, it can be felt. */
const STALL_PERCENT = 10;

export interface GraphProps {
  /** Its accessible name. */
  label: string;
  points: Points;
  measure: Measure;
  /** The share of time in which tasks waited for what it shows. */
  stalls?: Points;
}

/** A history with axes, names on its peaks, and the cursor that all graphs share. A drag zooms them all. */
export function Graph({ label, points, measure, stalls }: GraphProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(null);
  const pressed = useRef<{ x: number; at: number }>(null);
  const [width, setWidth] = useState(0);
  /** The cursor was last moved here, so this one has the read-out. */
  const [isLeading, setLeading] = useState(false);
  const { cursorAt, anchorAt } = useTimeline();
  const top = measure.top(highestOf(points));
  const bottom = measure.bottom?.(lowestOf(points)) ?? 0;

  useLayoutEffect(() => {
    if (!frame.current || !area.current) return;
    if (plot.current) plot.current.draw({ points, measure, top, bottom });
    else plot.current = new Plot(frame.current, area.current, { points, measure, top, bottom });
    setWidth(area.current.clientWidth);
  }, [points, measure, top, bottom]);
  useLayoutEffect(() => () => plot.current?.destroy(), []);

  const all = useMemo(() => sampled(points), [points]);
  const peaks = useMemo(
    () => (width ? namedPeaks(points, NAME_PIXELS / width, top * NAMED_RISE) : []),
    [points, width, top],
  );
  const exact =
    isLeading && cursorAt !== undefined
      ? all.find((index) => (points.times[index] ?? 0) >= cursorAt)
      : undefined;
  const cursor = cursorAt === undefined ? undefined : (exact ?? pointAtTime(points, cursorAt));
  const told = cursor ?? all.at(-1);
  const moveTo = (at: number | undefined, from?: number): void => {
    setLeading(at !== undefined);
    useTimeline.setState({ cursorAt: at, anchorAt: from });
  };
  const timeAt = (index: number | undefined): number | undefined =>
    index === undefined ? undefined : points.times[index];
  const placeOf = (index: number): number => across(points, points.times[index] ?? 0);
  const styleAt = (index: number, value: number): { left: string; bottom: string } => ({
    left: `${placeOf(index) * 100}%`,
    bottom: `${((value - bottom) / (top - bottom)) * 100}%`,
  });
  const captionOf = (index: number): ReturnType<typeof captionAt> => {
    const stall = stalls && pointAtTime(stalls, points.times[index] ?? 0);
    const stalled = stalls && stall !== undefined ? heightAt(stalls, stall) : 0;
    return captionAt(points, index, measure, stalled >= 1 ? stalled : undefined);
  };

  const onPointer = ({ type, clientX, buttons }: PointerEvent): void => {
    const box = area.current?.getBoundingClientRect();
    if (!box) return;
    const place = (clientX - box.left) / box.width;
    const at = points.from + Math.min(Math.max(place, 0), 1) * (points.to - points.from);
    if (type === 'pointerdown' || buttons !== 1) pressed.current = buttons === 1 ? { x: clientX, at } : null;
    if (pressed.current && Math.abs(clientX - pressed.current.x) > REACH_PIXELS)
      moveTo(at, pressed.current.at);
    else moveTo(timeAt(pointedAt(points, place, REACH_PIXELS / box.width)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = afterKey(event.key, cursor, all, peaks);
    if (next !== null) moveTo(timeAt(next), event.shiftKey ? (anchorAt ?? timeAt(told)) : undefined);
    else if (event.key === 'Enter') zoomToSelection();
    else if (event.key === 'Backspace') zoomOut();
    else return;
    event.preventDefault();
  };
  const leave = (): void => void (isLeading && moveTo(undefined));

  const overlay = (
    <>
      {stalls &&
        stalledSpans(stalls).map((span) => (
          <span key={span.to} className="stall" style={styleOver(points, span)} />
        ))}
      {peaks.map((index) => (
        <span key={points.times[index]} className="peak" style={styleAt(index, heightAt(points, index))}>
          <bdi style={{ translate: `${-placeOf(index) * 100}%` }}>
            <PeakName culprit={points.culprits[index]?.[0]} />
          </bdi>
        </span>
      ))}
      {cursorAt !== undefined && anchorAt !== undefined && (
        <span
          className="graph-selection"
          style={styleOver(points, { from: Math.min(anchorAt, cursorAt), to: Math.max(anchorAt, cursorAt) })}
        />
      )}
      {cursorAt !== undefined && (
        <span className="graph-cursor" style={{ left: `${across(points, cursorAt) * 100}%` }} />
      )}
      {cursor !== undefined && anchorAt === undefined && (
        <>
          {points.columns.map((each, column) => (
            <span
              key={column}
              className="graph-dot"
              data-column={column}
              style={styleAt(cursor, each.peaks[cursor] ?? 0)}
            />
          ))}
          <Readout caption={captionOf(cursor)} place={across(points, cursorAt ?? 0)} isBrief={!isLeading} />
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
      aria-valuetext={told === undefined ? 'no samples yet' : spoken(captionOf(told))}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        onPointer(event);
      }}
      onPointerMove={onPointer}
      onPointerUp={zoomToSelection}
      onPointerLeave={leave}
      onKeyDown={onKeyDown}
      onBlur={leave}
    >
      <div ref={area} className="graph-area">
        {overlay}
      </div>
    </div>
  );
}

function styleOver(whole: Span, { from, to }: Span): { left: string; right: string } {
  return { left: `${across(whole, from) * 100}%`, right: `${(1 - across(whole, to)) * 100}%` };
}

function stalledSpans(stalls: Points): Span[] {
  const spans: Span[] = [];
  for (const [index, to] of stalls.times.entries()) {
    if (heightAt(stalls, index) < STALL_PERCENT) continue;
    const from = heightAt(stalls, index - 1) > -Infinity ? (stalls.times[index - 1] ?? to) : to;
    const last = spans.at(-1);
    if (last?.to === from) last.to = to;
    else spans.push({ from, to });
  }
  return spans;
}
