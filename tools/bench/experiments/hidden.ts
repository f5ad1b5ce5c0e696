import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { processTree } from '../../../e2e/testbed/processes';
import { until } from '../../../e2e/testbed/until';
import { totalWork, watchThreads, type ThreadWork, type Work } from '../measure/cpu';
import { lintelBar, PROGRAMS } from '../stage/contenders';
import { whileRunning } from '../stage/run';
import type { Setup } from './settings';

/** Work is per second, and includes Chromium's own. */
export interface Hidden extends Work {
  threads: ThreadWork[];
  ownWakeUpsPerMinute: number;
}

/** Callbacks closer together than this have one cause, such as a tick and the reads that it starts. */
const BURST_MS = 100;

/** Lintel's code shares a thread with Chromium's, so its wake-ups are counted from inside: as bursts of callbacks. */
export function measureHidden({ stage, warmUpSeconds, hiddenSeconds }: Setup): Promise<Hidden> {
  // Not beside the config: that folder is watched, so each entry would cause another.
  const log = stage.desktop.write('callbacks/log', '');
  const flags = JSON.stringify(['-r', join(PROGRAMS, 'log-callbacks.cjs')]);
  const config = stage.desktop.write('hidden.toml', `[bar]\nelectron_flags = ${flags}\n`);
  return whileRunning(stage, lintelBar('hidden', '-c', config), async ({ pid, shown }) => {
    // Showing it once proves that its start is over.
    await Promise.all([
      shown(),
      until('the bar', () => stage.desktop.run('lintel', 'msg', 'show').then(() => true)),
    ]);
    await stage.desktop.run('lintel', 'msg', 'hide');
    await sleep(warmUpSeconds * 1000);
    const threads = await watchThreads(processTree(pid), hiddenSeconds);
    const since = Date.now() - hiddenSeconds * 1000;
    if (processTree(pid).length === 0) throw new Error('the hidden bar has ended');
    const times = readFileSync(log, 'utf8').split('\n').map(Number);
    const bursts = times.filter((at, index) => at >= since && at - (times[index - 1] ?? 0) > BURST_MS);
    return { ...totalWork(threads), threads, ownWakeUpsPerMinute: (bursts.length * 60) / hiddenSeconds };
  });
}
