import { expect, test } from './panels/fixtures';
import { installLocale, openPopover } from './testbed/panels';

test('weekday names that are too wide for their columns give way to narrow ones', async ({
  desktop,
  launchBar,
}) => {
  const folder = await installLocale(desktop, 'fa_IR');
  const bar = await launchBar({
    config: '[[block]]\ntype = "time"\nlocale = "fa_IR.UTF-8"\n',
    env: { LOCPATH: folder, LANG: 'en_US.UTF-8' },
  });
  const headings = (await openPopover(bar, 'time')).locator('.month thead th[lang]');
  await expect(headings).toHaveText(['ش', 'ی', 'د', 'س', 'چ', 'پ', 'ج']);
  await expect(headings.first()).toHaveAccessibleName('شنبه');
});
