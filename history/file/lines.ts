// The file's format, which docs/dev/history-format.md describes. Each line stands alone, so damage stays local.
import { crc32 } from 'node:zlib';
import type { Culprit } from '../points';
import type { Sample, Used } from '../sample';
import { addsUp, type Series } from '../series';
import { startOf } from '../../system/data/characters';

export const VERSION = 1;
/** Enough for any header. */
export const HEADER_BYTES = 64;

const SAMPLES_PER_LINE = 32;
const SIGNIFICANT_DIGITS = 5;
const MAX_NAME_LENGTH = 64;
/** With this much at every point of the CPU's and the memory's graphs, a thinned file still has room for the rest. */
const MAX_CULPRITS_BYTES = 500;
/** Of those, the sums of a merged sample may take this many. */
const MAX_USED_BYTES = 220;
const CHECKSUM_LENGTH = 8;

export interface Header {
  version: number;
  /** The size of the file's lines when it was last thinned. */
  thinnedBytes: number;
}

export function headerLine(thinnedBytes: number): string {
  return `lintel-history ${VERSION} ${thinnedBytes}\n`;
}

export function parseHeader(start: string): Header | undefined {
  const [, version, thinnedBytes = 0] = /^lintel-history (\d+)(?: (\d+))?/.exec(start) ?? [];
  return version === undefined ? undefined : { version: Number(version), thinnedBytes: Number(thinnedBytes) };
}

export function checksum(text: string): string {
  return crc32(text).toString(16).padStart(CHECKSUM_LENGTH, '0');
}

export function recordLine(record: object): string {
  const json = JSON.stringify(record);
  return `${checksum(json)} ${json}\n`;
}

export function seriesLines({ name, columns, samples }: Series): string[] {
  const lines: string[] = [];
  for (let first = 0; first < samples.length; first += SAMPLES_PER_LINE) {
    const part = samples.slice(first, first + SAMPLES_PER_LINE);
    const time = Math.round(part[0]?.time ?? 0);
    const rows = part.map((sample) => rowOf(sample, time, addsUp(name) ? sample.used : undefined));
    lines.push(recordLine({ type: 'samples', series: name, columns, time, rows }));
  }
  return lines;
}

function rowOf(
  { time, ms, means, peaks, culprits = [] }: Sample,
  since: number,
  used: Used | undefined,
): unknown[] {
  const hasPeaks = peaks.some((peak, column) => peak !== means[column]);
  const values = (hasPeaks ? [...means, ...peaks] : means).map(rounded);
  const row: unknown[] = [Math.round(time) - since, Math.max(1, Math.round(ms)), ...values];
  const list = storable(culprits, used?.size ? [sumsEntry(used)] : []);
  if (list.length > 0) row.push(list);
  return row;
}

/** It has the shape of a culprit, so that a release which knows no sums still reads the row. */
function sumsEntry(used: Used): object {
  const sums = [...used].map(([name, amounts]) => [startOf(name, MAX_NAME_LENGTH), ...amounts.map(rounded)]);
  while (Buffer.byteLength(JSON.stringify(sums)) > MAX_USED_BYTES) sums.pop();
  return { name: null, amount: 0, used: sums };
}

function sumsIn(entry: object | undefined): Used | undefined {
  if (!entry || !('used' in entry) || !Array.isArray(entry.used)) return undefined;
  const isSum = (sum: unknown): sum is [string, ...number[]] =>
    Array.isArray(sum) && isText(sum[0]) && isListOf(sum.slice(1), isNumber);
  return new Map(entry.used.filter(isSum).map(([name, ...amounts]) => [name, amounts]));
}

export function rounded(value: number): number {
  return Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

/** Short of room, the smallest culprits lose their processes, and then their places. */
function storable(culprits: Culprit[], sums: object[]): object[] {
  const short = <Part extends Culprit>(part: Part): Part => ({
    ...part,
    name: part.name && startOf(part.name, MAX_NAME_LENGTH),
    amount: rounded(part.amount),
  });
  const kept = culprits.map((culprit) => ({
    ...short(culprit),
    amounts: culprit.amounts?.map(rounded),
    processes: culprit.processes?.map(short),
  }));
  while (Buffer.byteLength(JSON.stringify([...kept, ...sums])) > MAX_CULPRITS_BYTES) {
    const detailed = kept.findLast(({ processes }) => processes);
    if (detailed) detailed.processes = undefined;
    else kept.pop();
  }
  return [...kept, ...sums];
}

/** A record of a type that this release does not know is `foreign`. */
export function parseLine(line: string): Series | 'foreign' | 'damaged' {
  const json = line.slice(CHECKSUM_LENGTH + 1);
  if (json[0] !== '{' || !line.startsWith(checksum(json))) return 'damaged';
  try {
    const { type, series: name, columns, time, rows } = JSON.parse(json) as Record<string, unknown>;
    if (type !== 'samples') return 'foreign';
    if (typeof name !== 'string' || !isListOf(columns, isText) || !isNumber(time) || !Array.isArray(rows))
      return 'damaged';
    return { name, columns, samples: rows.flatMap((row) => sampleOf(row, time, columns.length) ?? []) };
  } catch {
    return 'damaged';
  }
}

function sampleOf(row: unknown, since: number, columns: number): Sample | undefined {
  if (!Array.isArray(row)) return undefined;
  const culprits: unknown = typeof row[row.length - 1] === 'object' ? row.pop() : undefined;
  const hasPeaks = row.length === 2 + 2 * columns;
  if ((!hasPeaks && row.length !== 2 + columns) || !isListOf(row, isNumber)) return undefined;
  const [time, ms] = [since + (row[0] ?? 0), row[1] ?? 0];
  if (time < 0 || ms < 1) return undefined;
  const means = row.slice(2, 2 + columns);
  const peaks = hasPeaks ? row.slice(2 + columns) : means;
  if (!isListOf(culprits, isCulprit)) return { time, ms, means, peaks };
  const used = sumsIn(culprits.at(-1));
  if (used) culprits.pop();
  return { time, ms, means, peaks, culprits: culprits.length > 0 ? culprits : undefined, used };
}

/** Larger ones would overflow the graphs' 32-bit buffers. */
function isNumber(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isListOf<Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Item[] {
  return Array.isArray(value) && value.every(isItem);
}

function isCulprit(value: unknown): value is Culprit {
  const {
    name,
    amount,
    amounts = [],
    holders = [],
    processes = [],
  } = (value ?? {}) as Record<string, unknown>;
  return (
    (name === null || isText(name)) &&
    isNumber(amount) &&
    isListOf(amounts, isNumber) &&
    isListOf(holders, isText) &&
    isListOf(processes, isCulprit)
  );
}
