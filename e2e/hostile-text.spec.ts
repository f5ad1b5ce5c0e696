import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixtures';
import { openDashboard } from './testbed/panels';
import { barBlock, focusedWorkspace, quoted, workspaceButton } from './workspaces';

test.use({ desktopOptions: { i3Config: barBlock() } });

const HOSTILE = [
  '<img src=x onerror="document.body.remove()"><b>&amp;',
  '"; exec touch ran; $(touch ran) `touch ran` \\',
  '\u202egnp.exe',
  `Z${'\u0301\u0316'.repeat(100)}`,
  '__proto__',
];

async function expectNoHarm(desktop, page) {
  await expect(page.locator('body :is(img, b, script)')).toHaveCount(0);
  expect(await desktop.docks()).toMatchObject([{ windowClass: 'lintel', height: 28 }]);
  expect(existsSync(join(desktop.home, 'ran'))).toBe(false);
}

/** Takes printf's escapes, to reach bytes that no string holds. */
const setTitle = (desktop, window, format) =>
  desktop.run('sh', '-c', `xdotool set_window --name "$(printf "$0")" ${window}`, format);

test('a window title stays text, whatever its bytes', async ({ desktop, launchBar }) => {
  const window = await desktop.openWindow();
  const page = await (await launchBar()).page();
  const title = page.locator('.title');
  for (const text of HOSTILE) {
    await desktop.run('xdotool', 'set_window', '--name', text, `${window}`);
    await expect(title).toHaveText(text);
    await expectNoHarm(desktop, page);
  }
  await setTitle(desktop, window, 'caf\\351 \\377!');
  await expect(title).toHaveText('caf\ufffd \ufffd!');
  await setTitle(desktop, window, 'one\\ntwo\\033[2J');
  await expect(title).toContainText('one two');
  await setTitle(desktop, window, '%0100000d');
  await expect(title).toHaveText(/^0{100,1000}$/);
  await expectNoHarm(desktop, page);
  await expect(page.locator('.block[data-name=time]')).toBeInViewport({ ratio: 1 });
});

test('a workspace name is never HTML, and a huge one leaves room for the rest', async ({
  desktop,
  launchBar,
}) => {
  await desktop.openWindow();
  const bar = await launchBar();
  const page = await bar.page();
  for (const name of [...HOSTILE.slice(0, -1), 'constructor', 'w'.repeat(5000)]) {
    await desktop.i3(`workspace ${quoted(name)}`);
    await expect(workspaceButton(page, name)).toHaveAttribute('data-state', 'focused');
    await expectNoHarm(desktop, page);
    await expect(page.locator('.block[data-name=time]')).toBeInViewport({ ratio: 1 });
    await expect(workspaceButton(page, '1')).toBeInViewport({ ratio: 1 });
  }
});

test('a workspace whose name is not UTF-8 can be clicked', async ({ desktop, launchBar }) => {
  await desktop.run('sh', '-c', `i3-msg "workspace $(printf 'caf\\351')"`);
  const window = await desktop.openWindow();
  await desktop.i3('workspace 1');
  const bar = await launchBar();
  await bar.click(workspaceButton(await bar.page(), 'caf\ufffd'));
  await expect.poll(() => focusedWorkspace(desktop)).toBe('caf\ufffd');
  expect(await desktop.geometry(window)).toMatchObject({ visible: true });
});

test('the title goes when its container is moved away', async ({ desktop, launchBar }) => {
  await desktop.openWindow('one');
  await desktop.i3('split v');
  await desktop.openWindow('two');
  await desktop.i3('split h');
  const page = await (await launchBar()).page();
  await expect(page.locator('.title')).toHaveText('two');
  await desktop.i3('focus parent; move container to workspace 5');
  await expect(page.locator('.title')).toHaveText('one');
  await desktop.i3('split h; focus parent; move container to workspace 5');
  await expect(page.locator('.title')).toHaveText('');
});

test("a status command's text stays text in every field", async ({ desktop, launchBar }) => {
  const fields = 'name instance full_text short_text color background border min_width align'.split(' ');
  const blocks = HOSTILE.map((text) => Object.fromEntries(fields.map((field) => [field, text])));
  const markup =
    '<span font_family="x;background:url(file:///x)" foreground="red;top:0">a</span><a href="x">b</a>';
  const huge = '<span size="9999999" rise="9999999">c</span>';
  const line = [...blocks, ...[markup, huge].map((full_text) => ({ full_text, markup: 'pango' }))];
  desktop.write('line', `{"version":1,"click_events":true}\n[\n${JSON.stringify(line)},\n`);
  desktop.writeI3Config(barBlock('status_command cat ~/line; cat > ~/clicks'));
  await desktop.i3('reload');
  const bar = await launchBar({ barId: 'main' });
  const page = await bar.page();
  await expect(page.locator('.block')).toContainText(HOSTILE);
  await expect(page.locator('a, [style*="url("]:not([style*="font-family"])')).toHaveCount(0);
  await expect.poll(() => desktop.docks()).toHaveLength(1);

  await bar.click(page.locator('.block', { hasText: '__proto__' }));
  await expect.poll(() => desktop.run('cat', 'clicks')).toContain('"name":"__proto__"');
  await expectNoHarm(desktop, page);
});

test("a process's name stays text in the dashboard", async ({ desktop, launchBar }) => {
  const names = ['q<img src=x>', 'q) R 1 (2', 'q&amp;"\'', 'qq\nx'];
  for (const name of names) {
    copyFileSync('/bin/sleep', join(desktop.home, name));
    desktop.spawn(join(desktop.home, name), ['infinity']);
  }
  const dashboard = await openDashboard(await launchBar(), desktop);
  for (const name of names) {
    await dashboard.getByRole('searchbox').fill(name.split('\n')[0]);
    await expect(
      dashboard.locator('.process-name').filter({ hasText: name.replace('\n', '\ufffd') }),
    ).toHaveCount(1);
  }
  await expectNoHarm(desktop, dashboard);
});
