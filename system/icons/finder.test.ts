import { createHook } from 'node:async_hooks';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { IconFinder } from './finder';
import { parseKeyFile } from '../key-file';

const home = mkdtempSync(join(tmpdir(), 'icons-'));
afterAll(() => rmSync(home, { recursive: true }));

/** By default, an image that holds its own path. */
function write(path: string, content = `<svg>${path}`) {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), content);
}
const index = (inherits: string) =>
  `[Icon Theme]\nInherits=${inherits}\nDirectories=16/apps,48/apps,any\n` +
  '[16/apps]\nSize=16\n[48/apps]\nSize=48\n[any]\nSize=16\nType=Scalable\nMinSize=8\nMaxSize=512\n';

write('.config/gtk-3.0/settings.ini', '[Settings]\r\ngtk-icon-theme-name = Mine\r\n');
write('.icons/Mine/index.theme', index('hicolor,Parent'));
write('share/icons/Parent/index.theme', index('Mine'));
write('share/icons/hicolor/index.theme', index(''));
const ICONS = [
  '.icons/Mine/16/apps/mail.svg',
  '.icons/Mine/48/apps/mail.svg',
  'share/icons/Parent/any/chat.svg',
  'share/icons/Parent/any/wifi-symbolic.svg',
  'share/icons/hicolor/16/apps/chat.svg',
  '.local/share/icons/hicolor/48/apps/mail-own.svg',
  'share/pixmaps/old.svg',
  'app/flat.svg',
  'app/hicolor/16x16/status/mail.svg',
  'app/hicolor/48x48/status/mail.svg',
];
for (const path of ICONS) write(path);

const finder = new IconFinder({ HOME: home, XDG_DATA_DIRS: join(home, 'share') });
async function found(name: string, px = 16, folder?: string) {
  const icon = await finder.find(name, px, folder);
  return icon && atob(icon.url.split(',')[1]!).replace('<svg>', '');
}

test.each([
  ['mail', 16, '.icons/Mine/16/apps/mail.svg'],
  ['mail', 32, '.icons/Mine/48/apps/mail.svg'],
  ['chat', 16, 'share/icons/Parent/any/chat.svg'],
  ['mail-own', 16, '.local/share/icons/hicolor/48/apps/mail-own.svg'],
  ['mail-unread', 16, '.icons/Mine/16/apps/mail.svg'],
  ['wifi', 16, 'share/icons/Parent/any/wifi-symbolic.svg'],
  ['old.svg', 16, 'share/pixmaps/old.svg'],
  [join(home, 'app/flat.svg'), 16, 'app/flat.svg'],
  ['../../app/flat', 16, null],
  ['missing', 16, null],
])('%s at %i px is %s', async (name, px, path) => {
  expect(await found(name, px)).toBe(path);
});

test("a program's own folder comes first, flat or as a tree", async () => {
  const folder = join(home, 'app');
  expect(await found('flat', 16, folder)).toBe('app/flat.svg');
  expect(await found('mail', 36, folder)).toBe('app/hicolor/48x48/status/mail.svg');
  expect(await found('chat', 16, folder)).toBe('share/icons/Parent/any/chat.svg');
});

test('names that no theme has take no work on other threads, and a turn of the event loop each', async () => {
  await found('mail');
  let [requests, turns, isDone] = [0, 0, false];
  const countTurn = () => isDone || setImmediate(() => (turns++, countTurn()));
  const hook = createHook({ init: (_id, type) => void (type.startsWith('FSREQ') && requests++) }).enable();
  countTurn();
  const icons = await Promise.all(Array.from({ length: 20 }, (_, index) => found(`unknown${index}`)));
  isDone = true;
  hook.disable();
  expect(icons).toEqual(Array(20).fill(null));
  expect(requests).toBe(0);
  expect(turns).toBeGreaterThanOrEqual(19);
});

test('an icon is symbolic by the name of the file that was found', async () => {
  expect((await finder.find('wifi', 16))?.symbolic).toBe(true);
  expect((await finder.find('mail-symbolic', 16))?.symbolic).toBe(false);
});

test('pipes, devices, huge files and files that are no images are not icons', async () => {
  execFileSync('mkfifo', [join(home, 'pipe.png')]);
  write('huge.svg', '<svg>'.padEnd(2 ** 20 + 1));
  write('notes.png', 'private');
  for (const path of ['pipe.png', 'huge.svg', 'notes.png']) expect(await found(join(home, path))).toBeNull();
  expect(await found('/dev/zero')).toBeNull();
});

test('any text is a key file', () => {
  const text = fc.string({ unit: fc.constantFrom('[', ']', '=', '\n', '#', 'a', ' ') });
  fc.assert(
    fc.property(text, (content) => void expect(parseKeyFile(content)).toBeInstanceOf(Map)),
    { seed: 1 },
  );
});
