import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, test } from './fixtures';
import { focusedWorkspace } from './workspaces';

const hostPage = (bar) => bar.windows().find((page) => page.url().endsWith('bar.html'));

test('the page has no Node, no network, no navigation and no windows of its own choosing', async ({
  launchBar,
}) => {
  const requests: unknown[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as any).port}/`;
  const bar = await launchBar();
  await bar.page();
  const page = hostPage(bar);

  const preferences = await bar.inMain(({ webContents }) =>
    webContents.getAllWebContents().map((each: any) => each.getLastWebPreferences()),
  );
  for (const each of preferences)
    expect(each).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(lintel)]')).toEqual([
    'undefined',
    'undefined',
    ['listen', 'send'],
  ]);
  expect(
    await page.evaluate(
      (to) =>
        fetch(to).then(
          () => 'fetched',
          () => 'refused',
        ),
      url,
    ),
  ).toBe('refused');
  expect(await page.evaluate((to) => [window.open(to), window.open('about:blank', 'mine')], url)).toEqual([
    null,
    null,
  ]);
  expect(
    await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return 'ran' in window;
    }),
  ).toBe(false);

  const prevented = await bar.inMain(({ webContents }, to) => {
    const host = webContents.getAllWebContents().find((each) => each.getURL().endsWith('bar.html'))!;
    void host.executeJavaScript(`location.href = "${to}"`);
    return new Promise((done) => host.once('will-navigate', (event) => done(event.defaultPrevented)));
  }, url);
  server.close();
  expect([prevented, requests]).toEqual([true, []]);
});

test('no OpenGL driver is loaded, and children are not told to do without', async ({ launchBar }) => {
  const bar = await launchBar({ config: '[[block]]\ntype = "command"\ncommand = "echo gl=$GDK_GL"' });
  await expect((await bar.page()).locator('.block')).toHaveText('gl=');
  const maps = readFileSync(`/proc/${await bar.inMain(() => process.pid)}/maps`, 'utf8');
  expect(maps).toContain('libgtk-3');
  expect(maps).not.toMatch(/_dri\.so|libLLVM/);
});

test('the main process refuses what is not one of its actions', async ({ desktop, launchBar }) => {
  const bar = await launchBar();
  const name = await (await bar.page()).evaluate('window.name');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  const press = { bar: name, button: 1, released: false, modifierMask: 0, x: 0, y: 0, inOverflow: false };
  const wrong = [
    null,
    'exit',
    { type: 'run', command: 'exit' },
    { ...press, command: 'exit' },
    { type: 'measured', bar: name, height: 1e9, background: 'red' },
  ];
  const send = (channel, action) =>
    hostPage(bar).evaluate((sent) => window.lintel.send(...sent), [channel, action]);
  await send('buttons', { ...press, workspace: 'no button' });
  for (const channel of ['bar', 'buttons']) for (const action of wrong) await send(channel, action);
  await expect.poll(() => bar.log().match(/refused a message/g)?.length).toBe(2 * wrong.length);
  expect(await focusedWorkspace(desktop)).toBe('1');
  expect(await desktop.docks()).toMatchObject([{ height: 28 }]);
});
