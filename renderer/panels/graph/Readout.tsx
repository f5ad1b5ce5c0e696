import { Fragment, type CSSProperties, type ReactNode } from 'react';
import { percent } from '../../../format/units';
import type { Culprit, Points } from '../../../history/points';
import { ProgramIcon } from '../parts/ProgramIcon';
import { timeIn, type Measure } from './scale';

/** Under this span a point is one sample, so it has no mean apart from its peak. */
const HOUR_MS = 3_600_000;
/** The read-out may cover the axis, so the left of the cursor has the more room before the middle. */
const LEFT_FROM = 0.45;

interface Line {
  name: string;
  text: string;
}

/** What the graph says of one point, in words. */
export interface Caption {
  time: string;
  /** With a `mean`, the text is the peak. */
  values: (Line & { mean?: string; isZero: boolean })[];
  /** The share of time in which tasks waited. */
  stalled?: string;
  culprits: (Line & { program: string | null; processes: Line[] })[];
}

export function captionAt(
  points: Points,
  index: number,
  { names, format, formatCulprit = format }: Measure,
  stalledPercent?: number,
): Caption {
  const spanMs = points.to - points.from;
  const time = timeIn(points, points.times[index] ?? 0);
  const values = points.columns.map(({ means, peaks }, column) => {
    const [peak, mean] = [format(peaks[index] ?? 0), format(means[index] ?? 0)];
    return {
      name: names[column] ?? '',
      text: peak,
      isZero: peaks[index] === 0,
      mean: spanMs < HOUR_MS || peak === mean ? undefined : mean,
    };
  });
  const culprits = (points.culprits[index] ?? []).map(
    ({ name, amount, inferred, estimated, processes = [], holders = [] }, rank) => ({
      program: name,
      name: name === null ? 'not seen' : inferred ? `probably ${name}` : name,
      text: (estimated ? '~' : '') + formatCulprit(amount),
      // Only the largest is unfolded, or the read-out would outgrow its graph.
      processes:
        rank > 0
          ? []
          : [
              ...processes.map((part) => ({ name: part.name, text: format(part.amount) })),
              ...holders.map((holder) => ({ name: holder, text: 'has UDP' })),
            ],
    }),
  );
  return {
    time,
    values,
    culprits,
    stalled: stalledPercent === undefined ? undefined : percent(stalledPercent),
  };
}

export function PeakName({ culprit }: { culprit: Culprit | undefined }): ReactNode {
  if (!culprit?.name) return null;
  return (
    <>
      <ProgramIcon program={culprit.name} />
      {culprit.name}
      {culprit.inferred && '?'}
    </>
  );
}

export function spoken({ time, values, stalled, culprits }: Caption): string {
  const said = ({ name, text }: Line): string => `${name} ${text}`;
  const programs = culprits.map(
    (each) => said(each) + (each.processes.length > 0 ? ` (${each.processes.map(said).join(', ')})` : ''),
  );
  const figures = values.map((each) => said(each) + (each.mean ? ` peak, ${each.mean} mean` : ''));
  return [time, ...figures, ...(stalled ? [`stalled ${stalled}`] : []), ...programs].join(', ');
}

/** It `isBrief` in the graphs that follow another's cursor. */
export function Readout({
  caption,
  place,
  isBrief,
}: {
  caption: Caption;
  place: number;
  isBrief: boolean;
}): ReactNode {
  const { time, values, stalled, culprits } = caption;
  const isSingle = values.length === 1;
  const placed = {
    'data-side': place > LEFT_FROM ? 'left' : 'right',
    style: { '--place': `${place * 100}%` } as CSSProperties,
  };
  if (isBrief)
    return (
      <div className="graph-figure" {...placed}>
        {values.flatMap(({ text, isZero }, column) => (isZero && column > 0 ? [] : text)).join(' · ')}{' '}
        <bdi className="muted">{culprits[0]?.name}</bdi>
      </div>
    );
  return (
    <div className="readout" {...placed}>
      <Row className="readout-time" name={time} text={isSingle ? values[0]?.text : undefined} />
      {values.map(({ name, text, mean }) => (
        <Fragment key={name}>
          {!isSingle && <Row className="readout-value" name={name} text={text} />}
          {mean && <Row className="readout-mean" name="mean" text={mean} />}
        </Fragment>
      ))}
      {stalled && <Row className="readout-mean readout-stall" name="stalled" text={stalled} />}
      {culprits.map(({ program, processes, ...line }, index) => (
        <Fragment key={index}>
          <Row className="readout-culprit" icon={<ProgramIcon program={program ?? '?'} />} {...line} />
          {processes.map((part) => (
            <Row key={part.name} className="readout-process" {...part} />
          ))}
        </Fragment>
      ))}
    </div>
  );
}

function Row({
  className,
  icon,
  name,
  text,
}: {
  className: string;
  icon?: ReactNode;
  name: string;
  text: string | undefined;
}): ReactNode {
  return (
    <div className={className}>
      {icon}
      <bdi>{name}</bdi> <span>{text}</span>
    </div>
  );
}
