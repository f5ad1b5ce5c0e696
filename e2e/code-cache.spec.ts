import { readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixtures';

test.use({ desktopOptions: { audio: false } });

test('the dock starts from the bytecode of its last start, and without it if that is damaged', async ({
  desktop,
  launchBar,
}) => {
  const folder = join(desktop.home, '.cache/lintel/code/dock');
  async function cacheAfterStart() {
    const bar = await launchBar({ config: '[[block]]\ntype = "text"\ntext = "up"\n' });
    await expect((await bar.page()).locator('.block-full')).toHaveText('up');
    // This part is loaded just after the cache has been saved.
    const isStarted = () =>
      bar.inMain(() => Object.keys(process.getBuiltinModule('node:module')['_cache']).join());
    await expect.poll(isStarted).toContain('/glib.cjs');
    await bar.app.close();
    const [largest] = readdirSync(folder, { recursive: true })
      .map((name) => ({ path: join(folder, String(name)), stats: statSync(join(folder, String(name))) }))
      .toSorted((one, other) => other.stats.size - one.stats.size);
    return { path: largest.path, size: largest.stats.size, writtenAt: largest.stats.mtimeMs };
  }

  const first = await cacheAfterStart();
  expect(await cacheAfterStart()).toEqual(first);
  truncateSync(first.path, 1000);
  expect((await cacheAfterStart()).size).toBeGreaterThan(1000);
});
