import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from './fixtures';
import { JsonLines } from './network/json-lines';
import { findColor, GREEN, middle, RED, shown } from './testbed/screen';

test('the real polybar-msg runs hooks, and toggles and ends the bar', async ({ desktop }) => {
  const config = desktop.write(
    'config.ini',
    `[bar/main]\nenable-ipc = true\nmodules-left = light\n[module/light]\ntype = custom/ipc
hook-0 = echo '%{B${RED}}  red  '\nhook-1 = echo '%{B${GREEN}} green '
click-left = true && polybar-msg -p %pid% action light next`,
  );
  const lintel = desktop.spawn('lintel', ['-c', config]);
  const message = (...words: string[]) => desktop.run('polybar-msg', ...words);
  const socket = join(desktop.home, `run/polybar/ipc.${lintel.pid}.sock`);
  await expect.poll(() => existsSync(socket)).toBe(true);

  await message('action', '#light.hook.0');
  await shown(desktop, RED);
  await message('-p', `${lintel.pid}`, 'hook', 'light', '2');
  await desktop.click(...middle(await shown(desktop, GREEN)));
  await shown(desktop, RED);
  await message('action', 'light', 'send', `%{B${GREEN}}1.5 "x"`);
  await shown(desktop, GREEN);
  await expect(message('action', 'lamp', 'next')).rejects.toThrow('no block is named "lamp"');
  await expect(message('cmd', 'dance')).rejects.toThrow('"dance" is no command or action');
  expect(await text(connect(socket).end('GET / HTTP/1.1\r\n\r\n'))).toContain("not polybar's protocol");

  await message('cmd', 'toggle');
  await expect.poll(() => findColor(desktop, GREEN)).toBeUndefined();
  await message('cmd', 'toggle');
  await shown(desktop, GREEN);
  await Promise.all([once(lintel, 'exit'), message('cmd', 'quit')]);
  expect(existsSync(socket)).toBe(false);
});

const SCRIPTED = `[bar/main]\nenable-ipc = true\nmodules-left = box note timer
[module/box]\ntype = custom/ipc\nhook-0 = echo 7 pending\n[module/note]\ntype = custom/ipc
[module/timer]\ntype = custom/script\ninterval = 3600
exec = polybar-msg hook box 1 && polybar-msg action note send v1.2 && ! polybar-msg action gone next 2>&1`;
const RESULT = ['7 pending', 'v1.2', 'refused: no block is named'].map((part) =>
  expect.stringContaining(part),
);

test("a config's scripts have polybar-msg where polybar is not installed", async ({ desktop, launchBar }) => {
  const bin = join(desktop.home, 'bin');
  symlinkSync(process.execPath, join(bin, 'node'));
  const configPath = desktop.write('config.ini', SCRIPTED);
  const status = new JsonLines(desktop, ['lintel', 'status', '-c', configPath], { PATH: bin });
  await expect.poll(status.texts).toEqual(RESULT);
  status.process.kill();
  await once(status.process, 'exit');

  const page = await (await launchBar({ configPath, env: { PATH: bin } })).page();
  await expect.poll(() => page.locator('.block').allInnerTexts()).toEqual(RESULT);
});
