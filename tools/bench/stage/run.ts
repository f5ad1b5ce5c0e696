import { createInterface, type Interface } from 'node:readline';
import { TWO_MONITORS } from '../../../e2e/testbed/desktop';
import { processTree, signalAll } from '../../../e2e/testbed/processes';
import type { Rectangle } from '../../../e2e/testbed/services';
import { until } from '../../../e2e/testbed/until';
import { patiently } from '../measure/patience';
import { hasText } from '../measure/screen';
import type { Contender } from './contenders';
import type { Stage } from './stage';

/** The rows that every contender's bar covers. */
export const BAR_HEIGHT = 18;

/** A part of the left monitor that a large window covers. */
const MIDDLE = { x: 660, y: 390, width: 600, height: 300 };

/** Where the blocks are. */
function rightEndOf({ x, y, width }: Rectangle): Rectangle {
  return { x: x + width - 600, y, width: 600, height: BAR_HEIGHT };
}

export interface Running {
  pid: number;
  /** Resolves with the milliseconds from the start to the first whole line, or to what it paints. */
  shown(): Promise<number>;
}

/** Runs a contender for the length of `task`, and leaves none of its processes. */
export async function whileRunning<Result>(
  stage: Stage,
  { command, bar, isWindow, isOutside }: Contender,
  task: (running: Running) => Promise<Result>,
): Promise<Result> {
  if (isWindow) await stage.desktop.i3('focus output L');
  const words = command(stage);
  const child = isOutside ? stage.desktop.spawn('env', words, { stdio: 'pipe' }) : stage.spawn(words);
  // `spawn` returns when the child has been executed, so the benchmark's own fork is not counted.
  const startedAt = performance.now();
  const { pid, stdout } = child;
  if (!pid || !stdout) throw new Error(`cannot start ${words.join(' ')}`);
  const lines = createInterface(stdout);

  const shown = async (): Promise<number> => {
    if (isWindow) return (await stage.screen.when('a window', MIDDLE, hasText)) - startedAt;
    if (!bar) return (await nextLine(lines, (line) => line.includes('E: '))) - startedAt;
    const areas = TWO_MONITORS.slice(0, bar.monitors).map(rightEndOf);
    const times = await Promise.all(areas.map((area) => stage.screen.when('a bar', area, bar.isPainted)));
    return Math.max(...times) - startedAt;
  };

  try {
    return await task({ pid, shown });
  } finally {
    const tree = processTree(pid);
    signalAll(tree, 'SIGKILL');
    await until('the contender to end', () => tree.every((entry) => processTree(entry.pid).length === 0));
    if (bar) await until('the bars to go', async () => (await stage.desktop.docks()).length === 0);
  }
}

/** Resolves with the time at which a wanted line arrived. */
function nextLine(lines: Interface, isWanted: (line: string) => boolean): Promise<number> {
  return patiently('a line', (arrived) => {
    const onLine = (line: string): void => void (isWanted(line) && arrived(performance.now()));
    lines.on('line', onLine);
    return () => lines.off('line', onLine);
  });
}
