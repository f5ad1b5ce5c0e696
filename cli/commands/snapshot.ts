import { INTERVAL_RANGE } from '../../blocks/common-options';
import { CollectorService } from '../../collectors/service';
import { watchSnapshots } from '../../collectors/snapshot';
import { openSystem } from '../../system/system';
import { LineWriter } from '../../feed/statusline/line-writer';
import { UsageError, warn, type Invocation } from '../invocation';

const DEFAULT_INTERVAL_SECONDS = 1;

function intervalSeconds(flag: string | boolean | undefined): number {
  const seconds = flag === undefined ? DEFAULT_INTERVAL_SECONDS : Number(String(flag).replace(',', '.'));
  const { min, max } = INTERVAL_RANGE;
  if (seconds >= min && seconds <= max) return seconds;
  throw new UsageError(`--interval takes seconds from ${min} to ${max}, not "${flag}"`);
}

export async function run({ sysroot, flags }: Invocation): Promise<void> {
  const intervalMs = intervalSeconds(flags['interval']) * 1000;
  const writer = new LineWriter(process.stdout, (error) => {
    if (error) warn(`cannot write the snapshot: ${error.message}`);
    process.exit(error ? 1 : 0);
  });
  // They are meant for the bar, but a `pkill -f lintel` reaches this process too.
  for (const signal of ['SIGUSR1', 'SIGUSR2']) process.on(signal, () => {});

  const service = new CollectorService(openSystem(sysroot));
  const stop = await watchSnapshots(service, intervalMs, (snapshot) => {
    writer.write(`${JSON.stringify(snapshot)}\n`);
  });
  if (flags['watch']) return;
  stop();
  await writer.flushed();
  process.exit(0);
}
