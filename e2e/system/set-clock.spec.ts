import { expect, test } from './laptop/fixtures';
import { blocksToml } from '../testbed/running-status';

test('a clock that is set shows at once, with no burst and no stall', async ({ laptop }) => {
  // With a tick once a day, only the kernel's word that the clock was set can bring a line.
  await laptop.write('clock.toml', blocksToml({ type: 'time', format: '%F %H', interval: 86_400 }));
  const setClock = (time: string) => laptop.run(`date -u -s '${time}'`);
  await setClock('2030-06-01 12:00');
  const status = await laptop.spawn('lintel status -c clock.toml --output-format none');
  const shown = async () => [...new Set(await status.lines())];
  await expect.poll(shown, { timeout: 120_000 }).toEqual(['2030-06-01 12']);

  await setClock('2030-07-01 15:00');
  await expect.poll(shown).toEqual(['2030-06-01 12', '2030-07-01 15']);
  await setClock('2030-05-01 23:59:57');
  await expect.poll(async () => (await shown()).at(-1)).toBe('2030-05-02 00');
  expect((await status.lines()).length).toBeLessThan(8);

  await status.stop();
  await setClock(new Date().toISOString());
});
