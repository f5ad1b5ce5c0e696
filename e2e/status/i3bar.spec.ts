import { readFileSync } from 'node:fs';
import { expect, test } from '../fixtures';
import { blocksToml, counter } from '../testbed/running-status';

const bar = (settings: string) => `bar {\nstatus_command lintel status\ntray_output none\n${settings}\n}`;

test('i3bar shows the blocks, and a click on one of two namesakes reaches it', async ({ startDesktop }) => {
  // Each block is a patch of colour, which a right click turns blue.
  const patch = (color: string) => ({
    type: 'command',
    mode: 'once',
    min_width: 200,
    command: `printf '.\\n\\n\\n'; [ "$BLOCK_BUTTON" = 3 ] && echo '#0000ff' || echo '${color}'`,
  });
  const desktop = await startDesktop({
    i3Config: bar('position top'),
    files: { '.config/lintel/config.toml': blocksToml(patch('#ff0000'), patch('#00ff00')) },
  });
  const colors = () => Promise.all([desktop.pixel(1366 - 300, 8), desktop.pixel(1366 - 100, 8)]);
  await expect.poll(colors).toEqual(['#ff0000', '#00ff00']);
  await desktop.click(1366 - 100, 8, 3);
  await expect.poll(colors).toEqual(['#ff0000', '#0000ff']);
  await desktop.click(1366 - 300, 8, 3);
  await expect.poll(colors).toEqual(['#0000ff', '#0000ff']);
});

test("i3bar's hide mode stops and continues it, and i3's exit ends it", async ({ startDesktop }) => {
  const desktop = await startDesktop({
    i3Config: bar('mode hide\nmodifier Mod4'),
    files: {
      '.config/lintel/config.toml': blocksToml(counter('reads', { mode: 'interval', interval: 0.1 })),
    },
  });
  const isStopped = () => desktop.processes('lintel')[0]?.state === 'T';
  const reads = () => readFileSync(`${desktop.home}/reads`).length;
  await expect.poll(isStopped).toBe(true);
  const readsWhileHidden = reads();
  await desktop.key('Super_L', 'keydown');
  await expect.poll(reads).toBeGreaterThan(readsWhileHidden + 3);
  await desktop.key('Super_L', 'keyup');
  await expect.poll(isStopped).toBe(true);
  process.kill(desktop.processes('i3')[0]!.pid, 'SIGTERM');
  await expect.poll(() => desktop.processes('lintel')).toEqual([]);
});
