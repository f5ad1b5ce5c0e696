import type { Span } from './points';
import { usedIn, type Sample } from './sample';
import { kindOf } from './series';
import { OTHER_USERS, UNATTRIBUTED } from './transfers';

/** Less would show as 0.0%, for a program that may have worked all along between the peaks. */
const LEAST_PERCENT = 0.05;

/** What was recorded of a program in a span. `null` means that it was not named at any peak of that kind. */
export interface SpanUsage {
  name: string;
  /** Of the whole machine, as a mean over the span. */
  cpuPercent: number | null;
  /** The most that it held. */
  memoryBytes: number | null;
  /** These four are bytes. */
  read: number | null;
  written: number | null;
  received: number | null;
  sent: number | null;
}

/** The share of a sample that lies in a span. */
export function shareIn({ from, to }: Span): (sample: Sample) => number {
  return ({ time, ms }) => (Math.min(time, to) - Math.max(time - ms, from)) / ms;
}

/** Who used what, as far as the peaks tell. The busiest comes first. */
export function usageIn(
  series: readonly { name: string; samples: readonly Sample[] }[],
  span: Span,
): SpanUsage[] {
  const rows = new Map<string, SpanUsage>();
  const rowOf = (name: string): SpanUsage => {
    const row = rows.get(name) ?? {
      name,
      cpuPercent: null,
      memoryBytes: null,
      read: null,
      written: null,
      received: null,
      sent: null,
    };
    rows.set(name, row);
    return row;
  };
  const samplesOf = (kind: string): Sample[] =>
    series.flatMap(({ name, samples }) => (kindOf(name) === kind ? samples : []));
  const shareOf = shareIn(span);

  for (const [name, [used = 0]] of usedIn(samplesOf('cpu'), shareOf))
    rowOf(name).cpuPercent = (used * 1000) / (span.to - span.from);
  for (const { name, amount } of samplesOf('memory').flatMap(
    (each) => (shareOf(each) > 0 && each.culprits) || [],
  ))
    if (name !== null) rowOf(name).memoryBytes = Math.max(amount, rowOf(name).memoryBytes ?? 0);
  for (const [name, [read, written]] of usedIn(samplesOf('disk'), shareOf))
    Object.assign(rowOf(name), { read, written });
  const network = series.filter(({ name }) => kindOf(name) === 'network').map(({ samples }) => samples);
  for (const [name, [received, sent]] of usedIn(withoutCarriers(network), shareOf))
    Object.assign(rowOf(name), { received, sent });

  const movedBy = (row: SpanUsage): number =>
    (row.read ?? 0) + (row.written ?? 0) + (row.received ?? 0) + (row.sent ?? 0);
  return [...rows.values()]
    .filter((row) => (row.cpuPercent ?? 0) >= LEAST_PERCENT || row.memoryBytes !== null || movedBy(row) > 0)
    .sort((a, b) => (b.cpuPercent ?? 0) - (a.cpuPercent ?? 0) || movedBy(b) - movedBy(a));
}

/** What a VPN carries is a program's on its own interface, and at the same time nobody's on the card beneath it. */
function withoutCarriers(interfaces: (readonly Sample[])[]): Sample[] {
  const isNobodys = ({ culprits }: Sample): boolean =>
    [UNATTRIBUTED, OTHER_USERS].includes(culprits?.[0]?.name ?? '');
  const byTime = new Map<number, Sample[]>();
  for (const sample of interfaces.flat())
    byTime.set(sample.time, [...(byTime.get(sample.time) ?? []), sample]);
  const totalOf = ({ means }: Sample): number => means.reduce((a, b) => a + b, 0);
  return [...byTime.values()].flatMap((samples) =>
    samples.filter(
      (outer) =>
        !isNobodys(outer) ||
        !samples.some(
          (inner) =>
            inner !== outer && totalOf(inner) < totalOf(outer) && totalOf(inner) > totalOf(outer) * 0.7,
        ),
    ),
  );
}
