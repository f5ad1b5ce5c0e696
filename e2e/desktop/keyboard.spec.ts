import { openPopup } from '../testbed/screen';
import { blocksToml, RunningStatus } from '../testbed/running-status';
import { pressKeycode } from '../testbed/x-server';
import { accessibilityFaults, expect, test } from '../panels/fixtures';

const [CAPS_LOCK, SCROLL_LOCK] = [66, 78];

test('the block follows the keys and switches by click, popover and command', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({
    config: blocksToml({ type: 'keyboard', hide_when: 'count < 2' }, { type: 'load' }),
  });
  const status = new RunningStatus(desktop, 'exec lintel status --output-format i3bar');
  const page = await bar.page();
  const block = page.locator('.block[data-name=keyboard]');
  await page.locator('.block[data-name=load]').waitFor();
  // The first key makes the test's keyboard the one in use.
  await desktop.key('Shift_L');
  await expect(block).toHaveCount(0);

  await desktop.run('setxkbmap', 'us,us,fr', '-variant', ',dvorak,bepo', '-option', 'grp:sclk_toggle');
  await expect(block).toHaveText('us');
  await pressKeycode(desktop, SCROLL_LOCK);
  await expect(block).toHaveText('us-dvorak');
  await bar.click(block);
  await expect(block).toHaveText('fr');
  await pressKeycode(desktop, CAPS_LOCK);
  await expect(block).toHaveText('fr CAPS');
  await expect.poll(() => status.texts()[0]).toBe('KBD fr CAPS');
  await pressKeycode(desktop, CAPS_LOCK);
  await expect(block).toHaveText('fr');

  await bar.click(block, 3);
  const popover = await openPopup(bar);
  await expect(popover.locator('.layout .entry-label')).toHaveText([
    'English (US)',
    'English (Dvorak)',
    /^French \(B/,
  ]);
  await expect(popover.getByRole('button', { pressed: true })).toBeFocused();
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await desktop.key('Up');
  await desktop.key('Return');
  await expect(block).toHaveText('us-dvorak');
  await expect.poll(() => popover.page().isClosed()).toBe(true);

  await desktop.i3('restart');
  expect((await desktop.lintel('msg', 'action', 'keyboard', 'set', 'de')).stderr).toContain(
    'there is no layout "de"; the keyboard has us, us-dvorak, fr',
  );
  await desktop.lintel('msg', 'action', 'keyboard', 'set', 'fr');
  await expect(block).toHaveText('fr');
  await desktop.run('setxkbmap', 'de', '-variant', '');
  await expect(block).toHaveCount(0);
});

test('the status line loads the X client only for a block that needs it', async ({ desktop }) => {
  const opensX = async (type: string) => {
    const config = desktop.write('lintel.toml', blocksToml({ type }));
    const trace = `${desktop.home}/trace`;
    await desktop.run('strace', '-fo', trace, '-e', 'openat', 'lintel', 'status', '--run-once', '-c', config);
    const bundles = (await desktop.run('grep', '-o', '/[^"]*/dist/[^"]*\\.cjs', trace)).split('\n');
    return desktop.run('grep', '-l', 'GetSelectionOwner', ...bundles).then(Boolean, () => false);
  };
  expect([await opensX('vpn'), await opensX('keyboard')]).toEqual([false, true]);
});
