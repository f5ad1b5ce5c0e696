import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { IconImage } from '../../system/icons/contract';
import { executableOf } from '../../system/icons/desktop-entries';
import { ProgramIcons } from './program-icons';

const home = mkdtempSync(join(tmpdir(), 'programs-'));
afterAll(() => rmSync(home, { recursive: true }));

function write(path: string, content: string) {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), content);
}

/** An entry, and an icon that holds its own name. */
function install(id: string, icon: string, keys = '', root = 'share') {
  write(
    `${root}/applications/${id}.desktop`,
    `[Desktop Entry]\nIcon=${icon}\n${keys}\n[Desktop Action new]\nIcon=other\n`,
  );
  if (!icon.startsWith('/')) write(`${root}/icons/hicolor/any/${icon}.svg`, `<svg>${icon}`);
}

write('share/icons/hicolor/index.theme', '[Icon Theme]\nDirectories=any\n[any]\nSize=48\n');
write('share/icons/hicolor/any/no-entry.svg', '<svg>no-entry');
write('opt/editor.svg', '<svg>absolute');
install('browser', 'browser', 'StartupWMClass=Web-Browser\nExec=/opt/browser/start-the-browser-now %U');
install('a-web-app', 'web-app', 'StartupWMClass=crx_abc\nExec=browser --app-id=abc');
install('a-private-browser', 'private', 'StartupWMClass=Web-Browser\nNoDisplay=true');
install('org.example.Files', 'files');
install('org.chatter.desktop', 'chatter');
install('player_player', 'snap');
install(
  'com.example.Client',
  'flatpak',
  'Exec=flatpak run --command=/app/bin/tunes com.example.Client',
  '.local/share/flatpak/exports/share',
);
install('editor', join(home, 'opt/editor.svg'));
install('vendor/paint', 'paint');
install('mail', 'shared-mail');
install('mail', 'own-mail', '', '.local/share');
install('removed', 'gone');
install('removed', 'gone', 'Hidden=true', '.local/share');
install('script', 'script', 'Exec=python3 /opt/script.py');
install('broken', '/no/such/icon.png');
execFileSync('mkfifo', [join(home, 'share/applications/pipe.desktop')]);

const icons = new ProgramIcons({ HOME: home, XDG_DATA_DIRS: join(home, 'share') });
const nameOf = (icon: IconImage | null) => icon && atob(icon.url.split(',')[1]!).replace('<svg>', '');

test.each([
  ['main', 'Web-Browser', 'browser'],
  ['crx_abc', 'Web-Browser', 'web-app'],
  ['', 'org.example.Files', 'files'],
  ['files', 'Files', 'files'],
  ['', 'Chatter', 'chatter'],
  ['', 'Player', 'snap'],
  ['', 'Tunes', 'flatpak'],
  ['', 'com.example.Client', 'flatpak'],
  ['editor', 'Toolkit', 'absolute'],
  ['', 'Vendor Paint', 'paint'],
  ['', 'Mail', 'own-mail'],
  ['', 'No-Entry', 'no-entry'],
  ['', 'no-entry-either', null],
  ['', 'Removed', null],
  ['python3', 'Python3', null],
  ['desktop', 'Client', null],
  ['', 'Broken', null],
  ['', join(home, 'opt/editor.svg'), null],
  ['', '', null],
])('the window %j of class %j has the icon %j', async (instance, className, icon) => {
  expect(nameOf(await icons.ofWindow({ instance, className }, 16))).toBe(icon);
});

test.each([
  ['/opt/browser/start-the-browser-now', 'browser'],
  ['start-the-brows', 'browser'],
  ['tunes', 'flatpak'],
  ['python3', null],
])('the executable %j has the icon %j', async (executable, icon) => {
  expect(nameOf(await icons.ofExecutable(executable, 16))).toBe(icon);
});

test('a program that is installed later is found', async () => {
  expect(await icons.ofExecutable('later', 16)).toBeNull();
  install('later', 'later', '', '.local/share');
  expect(nameOf(await icons.ofExecutable('later', 16))).toBe('later');
});

test.each([
  ['env A=b "/opt/My App/run" --new %F', 'run'],
  ['steam steam://rungameid/1', undefined],
  ['sh -c "exec tool"', undefined],
  ['env', 'env'],
  ['', undefined],
])('%j starts %j', (exec, executable) => {
  expect(executableOf(exec)).toBe(executable);
});
