import { Fragment, type CSSProperties, type ReactNode } from 'react';
import type { Culprit, Points } from '../../../history/points';
import { ProgramIcon } from '../parts/ProgramIcon';
import { timeOf, type Measure } from './scale';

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
  values: (Line & { mean?: string })[];
  culprits: (Line & { program: string | null; processes: Line[] })[];
}

export function captionAt(points: Points, index: number, { names, format }: Measure): Caption {
  const spanMs = points.to - points.from;
  const time = timeOf(points, index);
  const values = points.columns.map(({ means, peaks }, column) => {
    const [peak, mean] = [format(peaks[index] ?? 0), format(means[index] ?? 0)];
    return {
      name: names[column] ?? '',
      text: peak,
      mean: spanMs < HOUR_MS || peak === mean ? undefined : mean,
    };
  });
  const culprits = (points.culprits[index] ?? []).map(
    ({ name, amount, inferred, estimated, processes = [] }, rank) => ({
      program: name,
      name: name === null ? 'not seen' : inferred ? `probably ${name}` : name,
      text: (estimated ? '~' : '') + format(amount),
      // Only the largest is unfolded, or the read-out would outgrow its graph.
      processes: rank > 0 ? [] : processes.map((part) => ({ name: part.name, text: format(part.amount) })),
    }),
  );
  return { time, values, culprits };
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

export function spoken({ time, values, culprits }: Caption): string {
  const said = ({ name, text }: Line): string => `${name} ${text}`;
  const programs = culprits.map(
    (each) => said(each) + (each.processes.length > 0 ? ` (${each.processes.map(said).join(', ')})` : ''),
  );
  const figures = values.map((each) => said(each) + (each.mean ? ` peak, ${each.mean} mean` : ''));
  return [time, ...figures, ...programs].join(', ');
}

export function Readout({ caption, place }: { caption: Caption; place: number }): ReactNode {
  const { time, values, culprits } = caption;
  const isSingle = values.length === 1;
  return (
    <div
      className="readout"
      data-side={place > LEFT_FROM ? 'left' : 'right'}
      style={{ '--place': `${place * 100}%` } as CSSProperties}
    >
      <Row className="readout-time" name={time} text={isSingle ? values[0]?.text : undefined} />
      {values.map(({ name, text, mean }) => (
        <Fragment key={name}>
          {!isSingle && <Row className="readout-value" name={name} text={text} />}
          {mean && <Row className="readout-mean" name="mean" text={mean} />}
        </Fragment>
      ))}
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
