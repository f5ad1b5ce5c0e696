import { lookUp } from '../system/data/look-up';
import { printable } from '../collectors/processes/stat';
import { bytes, percent, power, rate, rpm, temperature, UNKNOWN } from '../format/units';
import type { Span } from './points';
import type { Series } from './series';
import { shareIn, usageIn } from './usage';

const MAX_PROGRAMS = 20;

/** What each column is called beside its series, and how it is spelled. */
const COLUMNS: Record<string, [label: string, spell: (value: number) => string]> = {
  percent: ['', percent],
  usedBytes: ['', bytes],
  celsius: ['', temperature],
  rpm: ['', rpm],
  rxBytesPerSecond: ['received', rate],
  txBytesPerSecond: ['sent', rate],
  readBytesPerSecond: ['read', rate],
  writeBytesPerSecond: ['written', rate],
  dischargingWatts: ['drawn', power],
  chargingWatts: ['charged', power],
  cpuPercent: ['cpu', percent],
  memoryPercent: ['memory', percent],
  ioPercent: ['I/O', percent],
};

/** What `lintel history --summary` prints: each series' mean and peak, and who used what. */
export function summaryOf(all: readonly Series[], wanted: Span): string {
  const series = all
    .map((each) => ({ ...each, samples: each.samples.filter((sample) => shareIn(wanted)(sample) > 0) }))
    .filter(({ samples }) => samples.length > 0)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (series.length === 0) return 'Nothing was recorded in that time.\n';
  const from = Math.min(
    ...series.flatMap(({ samples }) => samples.slice(0, 1).map(({ time, ms }) => time - ms)),
  );
  const to = Math.max(...series.map(({ samples }) => samples.at(-1)?.time ?? 0));
  const span = { from: Math.max(from, wanted.from), to: Math.min(to, wanted.to) };

  const figures = series.flatMap(({ name, columns, samples }) =>
    columns.map((column, at) => {
      const [label, spell] = lookUp(COLUMNS, column) ?? [];
      const totalMs = samples.reduce((sum, { ms }) => sum + ms, 0);
      const mean = samples.reduce((sum, { ms, means }) => sum + (means[at] ?? 0) * ms, 0) / totalMs;
      const top = samples.reduce((a, b) => ((b.peaks[at] ?? 0) > (a.peaks[at] ?? 0) ? b : a));
      const spelled = [mean, top.peaks[at] ?? 0].map((value) => (spell ?? String)(value));
      return [`${name} ${label ?? column}`.trim(), ...spelled, timeText(top.time)];
    }),
  );
  const programs = usageIn(series, span).map((row) => [
    row.name,
    percent(row.cpuPercent, 1),
    ...[row.memoryBytes, row.read, row.written, row.received, row.sent].map((value) =>
      value ? bytes(value) : UNKNOWN,
    ),
  ]);
  const heading = ['Program', 'Mean CPU', 'Peak memory', 'Read', 'Written', 'Received', 'Sent'];
  return `${[
    `From ${timeText(span.from)} to ${timeText(span.to)}`,
    table([['Series', 'Mean', 'Peak', 'Peak at'], ...figures]),
    ...(programs.length > 0 ? [table([heading, ...programs.slice(0, MAX_PROGRAMS)])] : []),
    'Programs are recorded only at peaks, so they may have used more.',
  ].join('\n\n')}\n`;
}

function timeText(time: number): string {
  const date = new Date(time);
  return `${date.toDateString().slice(0, 3)} ${date.getDate()} ${date.toTimeString().slice(0, 5)}`;
}

function table(cells: string[][]): string {
  // A name is outside text, and must not reach the terminal as a command.
  const rows = cells.map((row) => row.map(printable));
  const widthOf = (at: number): number => Math.max(...rows.map((row) => row[at]?.length ?? 0));
  const padded = (cell: string, at: number): string =>
    at === 0 ? cell.padEnd(widthOf(at)) : cell.padStart(widthOf(at));
  return rows.map((row) => row.map(padded).join('  ')).join('\n');
}
