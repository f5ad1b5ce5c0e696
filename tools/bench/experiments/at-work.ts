import { setTimeout as sleep } from 'node:timers/promises';
import { processTree, signalAll } from '../../../e2e/testbed/processes';
import { until } from '../../../e2e/testbed/until';
import { totalWork, watchThreads, type ThreadWork, type Work } from '../measure/cpu';
import { CONTENDERS, type ContenderName } from '../stage/contenders';
import { busy, IN_USE, whileLoaded } from '../stage/loads';
import type { Stage } from '../stage/stage';
import type { Setup } from './settings';

export const SCENES = ['at work', 'busy', 'covered'] as const;

export type Scene = (typeof SCENES)[number];
/** Work is per second. */
export type SceneWork = Record<Scene, Work & { threads: ThreadWork[] }>;

const SECONDS_ON_A_WORKSPACE = [10, 30, 15, 25, 20];
const RETITLE = String.raw`n=0; while sleep 15; do n=$((n + 1)); printf '\033]0;Page %s\007' $n; done`;
/** For the bars to notice that they are covered. */
const SETTLE_MS = 10_000;

/** What bars cost while someone works. They run side by side, since CPU times differ from one run to the next. */
export async function measureAtWork(
  { stage, warmUpSeconds, seconds }: Setup,
  names: readonly ContenderName[],
): Promise<Map<ContenderName, SceneWork>> {
  const { desktop } = stage;
  await desktop.i3('focus output L');
  for (const workspace of [3, 1]) {
    await desktop.i3(`workspace ${workspace}`);
    await desktop.openWindow(`Workspace ${workspace}`, RETITLE);
  }
  const pids = names.map((name) => stage.spawn(CONTENDERS[name].command(stage), 'ignore').pid ?? NaN);
  const watch = (length: number): Promise<SceneWork[Scene][]> =>
    Promise.all(
      pids.map(async (pid, index) => {
        const threads = await watchThreads(processTree(pid), length);
        if (processTree(pid).length === 0) throw new Error(`${names[index]} has ended`);
        return { ...totalWork(threads), threads };
      }),
    );

  try {
    const scenes = await whileLoaded(stage, IN_USE, async () => {
      const [atWork, whileBusy] = await whileSwitching(stage, async () => {
        await sleep(warmUpSeconds * 1000);
        const calm = await watch(9 * seconds);
        return [calm, await whileLoaded(stage, busy(400), () => watch(2 * seconds))] as const;
      });
      await desktop.i3('workspace 5');
      await desktop.openWindow('Film');
      await desktop.i3('fullscreen enable global');
      await sleep(SETTLE_MS);
      return { 'at work': atWork, busy: whileBusy, covered: await watch(2 * seconds) };
    });
    const workOf = (index: number): SceneWork =>
      Object.fromEntries(SCENES.map((scene) => [scene, scenes[scene][index]])) as SceneWork;
    return new Map(names.map((name, index) => [name, workOf(index)]));
  } finally {
    signalAll(
      pids.flatMap((pid) => processTree(pid)),
      'SIGKILL',
    );
    for (const command of ['fullscreen disable', 'workspace 1', '[title="^(Page|Workspace|Film)"] kill'])
      await desktop.i3(command);
    await until('the bars to go', async () => (await desktop.docks()).length === 0);
  }
}

async function whileSwitching<Result>({ desktop }: Stage, task: () => Promise<Result>): Promise<Result> {
  const done = new AbortController();
  const switching = (async (): Promise<void> => {
    for (let turn = 0; ; turn++) {
      const stay = SECONDS_ON_A_WORKSPACE[turn % SECONDS_ON_A_WORKSPACE.length] ?? 0;
      if (await sleep(stay * 1000, false, { signal: done.signal }).catch(() => true)) return;
      await desktop.i3(`workspace ${turn % 2 ? 1 : 3}`);
    }
  })();
  const [result] = await Promise.all([task().finally(() => done.abort()), switching]);
  return result;
}
