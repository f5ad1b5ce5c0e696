import { HistoryFile, historyPath } from '../../history/file/history-file';
import { momentsOf } from '../../history/file/moments';
import { UsageError, warn, type Invocation } from '../invocation';

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, min: 60_000, h: 3_600_000, d: 86_400_000 };

function ageMs(flag: string): number {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?) ?(s|m|min|h|d)$/.exec(flag) ?? [];
  const unitMs = UNIT_MS[unit];
  if (unitMs === undefined)
    throw new UsageError(`--since takes an age such as 90s, 5m, 2h or 7d, not "${flag}"`);
  return Number(number) * unitMs;
}

export async function run({ sysroot, flags: { since } }: Invocation): Promise<void> {
  const sinceMs = since === undefined ? undefined : ageMs(String(since));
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
  const moments =
    sinceMs === undefined ? momentsOf(series, 0, Infinity) : momentsOf(series, now - sinceMs, now);
  process.stdout.write(moments.map((moment) => `${JSON.stringify(moment)}\n`).join(''));
}
