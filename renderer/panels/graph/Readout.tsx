import type { ReactNode } from 'react';
import type { Culprit, Points } from '../../../history/points';
import { timeOf, type Measure } from './scale';

/** Under this span a point is one sample, so it has no mean apart from its peak. */
const HOUR_MS = 3_600_000;

/** What the graph says of one point, in words. */
export interface Caption {
  time: string;
  values: { name: string; text: string }[];
  culprits: { name: string; text: string }[];
}

export function captionAt(points: Points, index: number, { names, format }: Measure): Caption {
  const spanMs = points.to - points.from;
  const time = timeOf(points, index);
  const values = points.columns.map(({ means, peaks }, column) => {
    const [peak, mean] = [format(peaks[index] ?? 0), format(means[index] ?? 0)];
    return {
      name: names[column] ?? '',
      text: spanMs < HOUR_MS || peak === mean ? peak : `${peak} peak, ${mean} mean`,
    };
  });
  const culprits = (points.culprits[index] ?? []).map(({ name, amount, inferred }) => ({
    name: name === null ? 'not seen' : inferred ? `probably ${name}` : name,
    text: format(amount),
  }));
  return { time, values, culprits };
}

export function shortNameOf(culprit: Culprit | undefined): string {
  return `${culprit?.name ?? ''}${culprit?.inferred ? '?' : ''}`;
}

export function spoken({ time, values, culprits }: Caption): string {
  return [time, ...[...values, ...culprits].map(({ name, text }) => `${name} ${text}`)].join(', ');
}

export function Readout({ caption, place }: { caption: Caption; place: number }): ReactNode {
  const { time, values, culprits } = caption;
  const isSingle = values.length === 1;
  return (
    <div
      className="readout"
      style={place > 0.5 ? { right: `${(1 - place) * 100}%` } : { left: `${place * 100}%` }}
    >
      <Row className="readout-time" name={time} text={isSingle ? values[0]?.text : undefined} />
      {!isSingle && values.map((value) => <Row key={value.name} className="readout-value" {...value} />)}
      {culprits.map((culprit, index) => (
        <Row key={index} className="readout-culprit" {...culprit} />
      ))}
    </div>
  );
}

function Row({
  className,
  name,
  text,
}: {
  className: string;
  name: string;
  text: string | undefined;
}): ReactNode {
  return (
    <div className={className}>
      <bdi>{name}</bdi> <span>{text}</span>
    </div>
  );
}
