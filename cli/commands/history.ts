import { HistoryFile, historyPath } from '../../history/file/history-file';
import { momentsOf } from '../../history/file/moments';
import { summaryOf } from '../../history/summary';
import { UsageError, warn, type Invocation } from '../invocation';

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, min: 60_000, h: 3_600_000, d: 86_400_000 };

function ageMs(name: string, flag: string): number {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?) ?(s|m|min|h|d)$/.exec(flag) ?? [];
  const unitMs = UNIT_MS[unit];
  if (unitMs === undefined)
    throw new UsageError(`--${name} takes an age such as 90s, 5m, 2h or 7d, not "${flag}"`);
  return Number(number) * unitMs;
}

export async function run({ sysroot, flags: { since, until, summary } }: Invocation): Promise<void> {
  const sinceMs = since === undefined ? undefined : ageMs('since', String(since));
  const untilMs = until === undefined ? undefined : ageMs('until', String(until));
  if (sinceMs !== undefined && untilMs !== undefined && untilMs >= sinceMs)
    throw new UsageError('--until must be a smaller age than --since');
  const file = new HistoryFile(historyPath(sysroot));
  const { series, damagedLines } = await file.read().catch((error: Error) => {
    throw new Error(`cannot read the history in ${file.path}: ${error.message}`);
  });
  if (damagedLines > 0)
    warn(`${file.path}: left out ${damagedLines} damaged line${damagedLines > 1 ? 's' : ''}`);
  else if (series.length === 0) warn(`there is no history in ${file.path} yet`);

  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`cannot print the history: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  });
  const now = Date.now();
  const from = sinceMs === undefined ? 0 : now - sinceMs;
  const to = (sinceMs ?? untilMs) === undefined ? Infinity : now - (untilMs ?? 0);
  const lines = (): string[] => momentsOf(series, from, to).map((moment) => `${JSON.stringify(moment)}\n`);
  process.stdout.write(summary ? summaryOf(series, { from, to }) : lines().join(''));
}
