import { startSessionBus, until } from '../testbed';
import { expect, test } from '../fixtures';
import { killSessionBus } from '../session-bus';
import { drawDisc, startIndicator, startQt, startYad } from './clients';
import { BLUE, findColor, GREEN, hasWatcher, middle, RED, shown, stillBar } from '../testbed/screen';

test('when the session bus dies the bar returns, and with the next bus its tray items do', async ({
  startDesktop,
}) => {
  const desktop = await startDesktop({
    monitors: [{ name: 'L', x: 0, y: 0, width: 800, height: 400 }],
    files: { '.config/lintel/config.toml': stillBar().config },
    i3Config: 'bar {\n i3bar_command lintel\n}',
  });
  await until('the watcher', () => hasWatcher(desktop));
  startQt(desktop, BLUE);
  await shown(desktop, BLUE);

  for (const color of [GREEN, '#ff00ff']) {
    await killSessionBus(desktop);
    await expect
      .poll(() => Promise.all([BLUE, GREEN].map((old) => findColor(desktop, old))))
      .toEqual([undefined, undefined]);
    // An XEmbed icon shows that Lintel's tray runs, and has found no bus.
    const yad = startYad(desktop, await drawDisc(desktop, 'red.png', RED));
    await shown(desktop, RED);
    expect(await desktop.docks()).toMatchObject([{ windowClass: 'lintel' }]);
    yad.process.kill();
    await until('its icon to go', async () => !(await findColor(desktop, RED)));

    await startSessionBus(desktop);
    await until('the watcher', () => hasWatcher(desktop));
    const app = startIndicator(desktop, await drawDisc(desktop, `${color.slice(1)}.png`, color));
    await desktop.click(...middle(await shown(desktop, color)), 2);
    await expect.poll(() => app.said).toEqual(['chose _Open']);
  }
});
