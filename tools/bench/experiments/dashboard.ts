import { setTimeout as sleep } from 'node:timers/promises';
import { processTree } from '../../../e2e/testbed/processes';
import { hasText } from '../measure/screen';
import { readMemory, type TreeMemory } from '../measure/memory';
import { CONTENDERS } from '../stage/contenders';
import { MIDDLE, whileRunning } from '../stage/run';
import type { Setup } from './settings';

const OPEN_MS = 3000;

/** The dock's memory once the dashboard has been open and is closed again. */
export function measureAfterDashboard({ stage, warmUpSeconds }: Setup): Promise<TreeMemory> {
  const { desktop, screen } = stage;
  return whileRunning(stage, CONTENDERS.dock, async ({ pid, shown }) => {
    await shown();
    await desktop.i3('focus output L');
    await Promise.all([screen.when('the dashboard', MIDDLE, hasText), desktop.run('lintel', 'dashboard')]);
    await sleep(OPEN_MS);
    await Promise.all([
      screen.when('the dashboard to close', MIDDLE, (picture) => !hasText(picture)),
      desktop.run('lintel', 'dashboard'),
    ]);
    await sleep(warmUpSeconds * 1000);
    return readMemory(processTree(pid));
  });
}
