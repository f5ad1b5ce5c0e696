import { existsSync, readFileSync } from 'node:fs';
import { blocksToml } from './testbed/running-status';
import { BLUE, GREEN, middle, openPopup, RED, shown } from './testbed/screen';
import { expect, test } from './fixtures';

const polybar = (bar: string, modules: Record<string, string>) =>
  `[bar/main]\nheight = 30\nbackground = #000000\nfont-0 = DejaVu Sans Mono:size=10\n${bar}\n` +
  Object.entries(modules)
    .map(([name, lines]) => `[module/${name}]\ntype = ${lines.replaceAll(' ; ', '\n')}\n`)
    .join('');

const plain = (text: string, more = {}) => ({ type: 'text', plain: true, text, ...more });

test("gaps and lines have their exact pixels, at the bar's edges", async ({ desktop, launchBar }) => {
  const blocks = blocksToml(
    plain(`{span background=${RED} bottom_line=${GREEN} bottom_line_size=3}{gap 40}{end}`, {
      separator_block_width: 7,
    }),
    plain(`{gap 20}{gap -5}{span top_line=${BLUE}}{gap 25}{end}`),
  );
  await launchBar({ config: `[bar]\nheight = 30\n${blocks}` });
  const [red, green, blue] = [
    await shown(desktop, RED),
    await shown(desktop, GREEN),
    await shown(desktop, BLUE),
  ];
  expect(red).toMatchObject({ y: 0, width: 40, height: 27 });
  expect(green).toEqual({ x: red.x, y: 27, width: 40, height: 3 });
  expect(blue).toEqual({ x: red.x + 40 + 7 + 15, y: 0, width: 25, height: 2 });
});

test('the separator stands only between two things that show @x11', async ({ desktop, launchBar }) => {
  const config = polybar('separator = |\nmodule-margin = 1\nmodules-left = quiet i3 window note end quiet', {
    quiet: 'custom/script ; exec = true',
    i3: 'internal/i3 ; label-focused = ws%index%',
    window: 'internal/xwindow ; label = %class% %title%',
    note: 'custom/ipc',
    end: 'custom/text ; content = end',
  });
  const left = (await (await launchBar({ config })).page()).locator('.bar-left');
  await expect(left).toHaveText('ws1 | end');
  await desktop.openWindow('%{F#f00}a title');
  await desktop.lintel('msg', 'action', 'note', 'send', 'sent');
  await expect(left).toHaveText('ws1 | XTerm %{F#f00}a title | sent | end');
});

test('a click on the title runs its action, with the title as text', async ({ desktop, launchBar }) => {
  const config = polybar('modules-left = window', {
    window: `internal/xwindow ; label = %{A1:sh -c 'echo "%title%"' >title:}%{B${RED}} %class% %{B-}%{A}`,
  });
  await launchBar({ config });
  const title = `it's "$(echo run)"; echo run`;
  await desktop.openWindow(title);
  await desktop.click(...middle(await shown(desktop, RED)));
  const file = `${desktop.home}/title`;
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toBe(`${title}\n`);
});

test("clicks reach a script's action, a menu's levels and a popover", async ({ desktop, launchBar }) => {
  const config = polybar('modules-left = script menu\nmodules-right = cpu', {
    script: `custom/script ; exec = echo 'a %{A1:touch clicked:}%{B${RED}} b %{B-}%{A} c'`,
    menu: 'custom/menu ; label-open = open ; menu-0-0 = more ; menu-0-0-exec = #menu.open.1 ; menu-1-0 = go ; menu-1-0-exec = touch chosen',
    cpu: 'internal/cpu',
  });
  const bar = await launchBar({ config });
  const page = await bar.page();
  // At the screen's very edge.
  await desktop.click(middle(await shown(desktop, RED))[0], 0);
  await expect.poll(() => existsSync(`${desktop.home}/clicked`)).toBe(true);

  const menu = page.locator('[data-name=menu]');
  for (const label of ['open', 'more', 'go'])
    await bar.click(menu.locator('[data-span]', { hasText: label }));
  await expect(menu).toHaveText('open');
  await expect.poll(() => existsSync(`${desktop.home}/chosen`)).toBe(true);

  await bar.click(page.locator('[data-name=cpu]'));
  await expect(await openPopup(bar)).toContainText('CPU');
});

test('an animation goes through its frames, and a raised text moves alone', async ({ launchBar }) => {
  const config = blocksToml(
    plain('{animate 300}one{next}two{end}'),
    plain('{span bold}a{end}{span bold rise=4}b{end}'),
  );
  const blocks = (await (await launchBar({ config })).page()).locator('.block');
  for (const frame of ['one', 'two', 'one'])
    await expect.poll(() => blocks.first().textContent(), { intervals: [50] }).toBe(frame);
  const [level, raised] = await blocks
    .locator('.span')
    .evaluateAll((spans) => spans.map((span) => span.getBoundingClientRect().y));
  expect(level! - raised!).toBe(4);
});
