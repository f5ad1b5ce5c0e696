import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { AS_USER, giveHomeToUser, Session, until } from '../e2e/testbed';
import { I3Connection } from '../system/i3/connection';
import { follow, useDesktop } from './desktop/testing/desktop';
import { scratchpad } from './scratchpad';

test('it follows windows in and out, titles without asking for the tree, and a restart', async () => {
  const desktop = await useDesktop();
  const probe = follow(scratchpad);
  const titles = () => probe.shown()?.windows?.map(({ title }) => title);
  const rename = (window, title) => desktop.run('xdotool', 'set_window', '--name', title, `${window}`);
  await expect.poll(titles).toEqual([]);
  await expect(probe.act({})).rejects.toThrow('the scratchpad is empty');
  const [a, b, c] = [
    await desktop.openWindow('a'),
    await desktop.openWindow('b'),
    await desktop.openWindow('c'),
  ];
  await desktop.i3(`[id=${a}] move scratchpad`);
  await expect
    .poll(probe.shown)
    .toEqual({ windows: [{ id: expect.any(Number), title: 'a', program: 'XTerm' }] });

  await probe.read();
  const request = vi.spyOn(I3Connection.prototype, 'request');
  probe.changed.mockClear();
  for (let count = 0; count < 5; count++) await rename(b, `b${count}`);
  await desktop.i3(`[id=${b}] focus`);
  expect(probe.changed).not.toHaveBeenCalled();
  for (let count = 0; count < 5; count++) await rename(a, `a${count}`);
  await expect.poll(titles).toEqual(['a4']);
  expect(request).not.toHaveBeenCalled();

  await desktop.i3(`[id=${b}] focus; focus parent; move scratchpad`);
  await expect.poll(titles).toEqual(['a4', 'b4', 'c']);
  await desktop.i3(`[id=${c}] kill`);
  await expect.poll(titles).toEqual(['a4', 'b4']);

  await desktop.i3('restart');
  await rename(a, 'again\n');
  await expect.poll(titles).toEqual(['again', 'b4']);
  const { id } = probe.shown().windows[1];
  await probe.act({ id });
  await expect.poll(titles).toEqual(['again']);
  await expect(probe.act({ id })).rejects.toThrow('no longer in the scratchpad');
  await desktop.i3('scratchpad show');
  await expect.poll(titles).toEqual(['again', 'b4']);
  await desktop.i3(`[id=${a}] focus`);
  await expect.poll(titles).toEqual(['b4']);
  await desktop.i3(`[id=${b}] move workspace 5`);
  await expect.poll(titles).toEqual([]);
});

test('it is absent without i3, and comes and goes with it', async () => {
  const desktop = await useDesktop({ windowManager: 'none' });
  vi.stubEnv('I3SOCK', `${desktop.home}/dead.sock`);
  const probe = follow(scratchpad);
  await expect.poll(probe.shown).toBe('absent');
  const i3 = desktop.spawn('i3', ['-c', desktop.writeI3Config('')]);
  await expect.poll(probe.shown).toEqual({ windows: [] });
  i3.kill('SIGKILL');
  await expect.poll(probe.shown).toBe('absent');
});

test('without a display, it finds i3 again at its socket', async () => {
  const desktop = await useDesktop({ windowManager: 'none' });
  const socket = `${desktop.home}/i3.sock`;
  vi.stubEnv('I3SOCK', socket).stubEnv('DISPLAY', undefined);
  const probe = follow(scratchpad);
  await expect.poll(probe.shown).toBe('absent');
  desktop.spawn('i3', ['-c', desktop.writeI3Config(`ipc-socket ${socket}`)]);
  await expect.poll(probe.shown).toEqual({ windows: [] });
});

const GTK_WINDOW = `import gi
gi.require_version('Gtk', '3.0')
from gi.repository import GLib
GLib.set_prgname('notes')
from gi.repository import Gtk
Gtk.Window(title='To do').show()
Gtk.main()`;

test("it counts sway's Wayland windows, which have no X id", async () => {
  const session = new Session();
  onTestFinished(() => (vi.unstubAllEnvs(), session.stop()));
  const script = session.write('window.py', GTK_WINDOW);
  const config = session.write(
    'sway.conf',
    `xwayland disable\nswaybg_command -\nexec /usr/bin/python3 ${script}\n`,
  );
  // sway runs only as an ordinary user.
  await giveHomeToUser(session);
  session.spawn('sh', ['-c', `exec ${AS_USER} sway --config ${config}`], {
    env: { WLR_BACKENDS: 'headless', WLR_RENDERER: 'pixman', WLR_LIBINPUT_NO_DEVICES: '1' },
  });
  const run = `${session.home}/run`;
  const socket = `${run}/${await until('sway', () => readdirSync(run).find((name) => name.startsWith('sway-ipc')))}`;
  const sway = (...args) => session.run('swaymsg', '--socket', socket, ...args);
  await until('the window', async () => (await sway('-t', 'get_tree')).includes('To do'));
  vi.stubEnv('I3SOCK', socket).stubEnv('DISPLAY', undefined);

  const probe = follow(scratchpad);
  await expect.poll(probe.shown).toEqual({ windows: [] });
  await sway('move scratchpad');
  const held = { windows: [{ id: expect.any(Number), title: 'To do', program: 'notes' }] };
  await expect.poll(probe.shown).toEqual(held);
  await probe.act({ id: probe.shown().windows[0].id });
  await expect.poll(probe.shown).toEqual({ windows: [] });
  await probe.act({});
  await expect.poll(probe.shown).toEqual(held);
});
