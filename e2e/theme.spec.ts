import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sessionBus, Variant } from 'dbus-native';
import { startSessionBus, until, type Desktop } from './testbed';
import { expect, test } from './fixtures';
import { filmPixel } from './film';
import { killSessionBus } from './session-bus';

const [DARK, LIGHT] = ['#14161b', '#f4f5f7'];
const [NO_PREFERENCE, PREFER_DARK, PREFER_LIGHT] = [0, 1, 2];
const [PATH, SETTINGS] = ['/org/freedesktop/portal/desktop', 'org.freedesktop.portal.Settings'];

/** A settings portal. It answers once `scheme` has resolved. */
async function startPortal(desktop: Desktop, scheme: number | Promise<number>) {
  const bus = sessionBus({ busAddress: desktop.env.DBUS_SESSION_BUS_ADDRESS });
  bus.connection.on('error', () => {});
  // The real one wraps the value twice too.
  const Read = async () => new Variant('v', new Variant('u', await scheme));
  bus.exportInterface({ Read }, PATH, { name: SETTINGS, methods: { Read: ['ss', 'v', [], []] } });
  await bus.requestName('org.freedesktop.portal.Desktop', 0);
  return {
    set(value: number, key = 'color-scheme') {
      if (key === 'color-scheme') scheme = value;
      const body = ['org.freedesktop.appearance', key, new Variant('u', value)];
      bus.sendSignal(PATH, SETTINGS, 'SettingChanged', 'ssv', body);
    },
    end: () => bus.close(),
  };
}

const expectBar = (desktop: Desktop, color: string) => expect.poll(() => desktop.pixel(500, 1)).toBe(color);
const writeGtk = (desktop: Desktop, line: string) =>
  desktop.write('.config/gtk-3.0/settings.ini', `[Settings]\n${line}\n`);

test("i3's stock bar block and our one line give a dark bar", async ({ startDesktop }) => {
  const desktop = await startDesktop({
    i3Config: 'bar {\n status_command i3status\n i3bar_command lintel\n}',
  });
  await expect.poll(() => desktop.pixel(300, 766)).toBe(DARK);
});

test('the portal decides, then GTK, and no preference is dark', async ({ desktop, launchBar }) => {
  const portal = await startPortal(desktop, NO_PREFERENCE);
  await launchBar({ config: '' });
  await expectBar(desktop, DARK);
  portal.set(PREFER_LIGHT);
  portal.set(PREFER_DARK, 'contrast');
  await expectBar(desktop, LIGHT);
  portal.set(NO_PREFERENCE);
  await expectBar(desktop, DARK);

  writeGtk(desktop, 'gtk-theme-name=Materia-light');
  await expectBar(desktop, LIGHT);
  portal.set(PREFER_DARK);
  await expectBar(desktop, DARK);
  await portal.end();
  await startPortal(desktop, NO_PREFERENCE);
  await expectBar(desktop, LIGHT);
  writeGtk(desktop, 'gtk-theme-name=Adwaita\ngtk-application-prefer-dark-theme=0');
  await expectBar(desktop, DARK);
});

test("xsettingsd's theme counts while it runs", async ({ desktop, launchBar }) => {
  const name = (theme) => desktop.write('.xsettingsd', `Gtk/CursorThemeSize 24\nNet/ThemeName "${theme}"\n`);
  await launchBar({ config: '' });
  await expectBar(desktop, DARK);
  name('Yaru-light');
  const daemon = desktop.spawn('xsettingsd');
  await expectBar(desktop, LIGHT);
  for (const [theme, color] of [
    ['Yaru', DARK],
    ['Arc-Lighter', LIGHT],
  ] as const) {
    name(theme);
    daemon.kill('SIGHUP');
    await expectBar(desktop, color);
  }
  daemon.kill();
  await expectBar(desktop, DARK);
});

test('a config that leaves the theme to the desktop only later still follows it', async ({
  desktop,
  launchBar,
}) => {
  await startPortal(desktop, PREFER_LIGHT);
  await launchBar({ config: '[bar]\ntheme = "dark"' });
  await expectBar(desktop, DARK);
  desktop.write('.config/lintel/config.toml', '[bar]\ntheme = "system"');
  await expectBar(desktop, LIGHT);
});

test('with light GTK settings the bar is never dark', async ({ desktop, launchBar }) => {
  writeGtk(desktop, 'gtk-interface-color-scheme=light');
  const film = filmPixel(desktop, 500, 2);
  await launchBar({ config: '' });
  expect(await film.othersBefore(LIGHT)).toEqual([]);
});

test('a slow portal delays nothing, and its last answer stands in', async ({ desktop, launchBar }) => {
  const quick = await startPortal(desktop, PREFER_LIGHT);
  const first = await launchBar({ config: '' });
  await expectBar(desktop, LIGHT);
  await until('the answer to be kept', () => existsSync(join(desktop.home, '.cache/lintel/color-scheme')));
  await Promise.all([first.quit(), quick.end()]);
  await expectBar(desktop, '#000000');

  let answer;
  await startPortal(desktop, new Promise((resolve) => (answer = resolve)));
  const film = filmPixel(desktop, 500, 2);
  await launchBar({ config: '' });
  expect(await film.othersBefore(LIGHT)).toEqual([]);
  answer(NO_PREFERENCE);
  await expectBar(desktop, DARK);
});

test('the last answer of a portal that is gone is forgotten', async ({ desktop, launchBar }) => {
  desktop.write('.cache/lintel/color-scheme', 'light');
  await launchBar({ config: '' });
  await expectBar(desktop, DARK);
});

test('a portal on a bus that starts after the bar is followed', async ({ desktop, launchBar }) => {
  await killSessionBus(desktop);
  await launchBar({ config: '' });
  await expectBar(desktop, DARK);
  await startSessionBus(desktop);
  await startPortal(desktop, PREFER_LIGHT);
  await expectBar(desktop, LIGHT);
});
