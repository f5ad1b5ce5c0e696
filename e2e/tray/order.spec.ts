import { until } from '../testbed';
import { expect, test } from '../fixtures';
import { drawDisc, startIndicator, startQt, startYad, type Client } from './clients';
import { BLUE, findColor, GREEN, hasWatcher, RED, shown, stillBar } from '../testbed/screen';

const [CYAN, MAGENTA, YELLOW] = ['#00ffff', '#ff00ff', '#ffff00'];

test("icons keep their order over i3's restarts, whichever program docks first", async ({ startDesktop }) => {
  const desktop = await startDesktop({
    monitors: [{ name: 'L', x: 0, y: 0, width: 640, height: 200 }],
    files: { '.config/lintel/config.toml': stillBar().config },
    i3Config: 'bar {\n i3bar_command lintel\n}',
  });
  await until('the watcher', () => hasWatcher(desktop));
  const disc = (color) => drawDisc(desktop, `${color.slice(1)}.png`, color);
  const apps = new Map<string, Client>();
  // Of each protocol: two programs of one name, then one whose name sorts before theirs.
  for (const [color, start] of [
    [GREEN, async () => startQt(desktop, GREEN)],
    [BLUE, async () => startQt(desktop, BLUE)],
    [RED, async () => startIndicator(desktop, await disc(RED))],
    [MAGENTA, async () => startYad(desktop, await disc(MAGENTA), '--class=Zebra')],
    [YELLOW, async () => startYad(desktop, await disc(YELLOW), '--class=Zebra')],
    [CYAN, async () => startYad(desktop, await disc(CYAN), '--class=ant')],
  ] as const) {
    apps.set(color, await start());
    await shown(desktop, color);
  }
  async function order() {
    const boxes = await Promise.all(
      [...apps.keys()].map(async (color) => ({ color, ...(await findColor(desktop, color)) })),
    );
    return boxes.every(({ x }) => x) ? boxes.toSorted((a, b) => a.x! - b.x!).map(({ color }) => color) : [];
  }
  const twins = (...colors) => [
    expect.stringMatching(colors.join('|')),
    expect.stringMatching(colors.join('|')),
  ];
  await expect.poll(order).toEqual([RED, ...twins(GREEN, BLUE), CYAN, ...twins(MAGENTA, YELLOW)]);
  const first = await order();

  for (const arrival of [first.toReversed(), first]) {
    for (const app of apps.values()) app.process.kill('SIGSTOP');
    await desktop.i3('restart').catch(() => {});
    await until(
      'a new bar',
      async () => (await desktop.docks()).length === 1 && !(await findColor(desktop, RED)),
    );
    await until('the watcher', () => hasWatcher(desktop));
    for (const color of arrival) {
      apps.get(color)!.process.kill('SIGCONT');
      await shown(desktop, color);
    }
    await expect.poll(order).toEqual(first);
  }
});
