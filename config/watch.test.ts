import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findConfig } from './load';
import { temporaryHome } from './testing/folder';
import { watchConfig, watchFile } from './watch';

/** What the file held at each call. */
function record(path: string) {
  const seen: string[] = [];
  onTestFinished(watchFile(path, () => seen.push(existsSync(path) ? readFileSync(path, 'utf8') : 'gone')));
  return { seen, sees: (text: string) => expect.poll(() => seen.at(-1)).toBe(text) };
}

test.each(['dots/config', '.config-in-home'])(
  'follows %s through writes, renames and removal',
  async (name) => {
    const { write } = temporaryHome();
    const path = write(name, 'zero');
    const { seen, sees } = record(path);
    write(name, 'one');
    await sees('one');
    for (const text of ['two', 'three']) {
      renameSync(write(`${name}.tmp`, text), path);
      await sees(text);
    }
    rmSync(path);
    await sees('gone');
    write(name, 'four');
    await sees('four');
    expect(seen).toEqual(['one', 'two', 'three', 'gone', 'four']);
  },
);

test('waits for folders that do not exist yet, or are replaced', async () => {
  const { write, at } = temporaryHome();
  const { sees } = record(at('a/b/config'));
  write('a/b/config', 'one');
  await sees('one');
  renameSync(at('a/b'), at('a/old'));
  write('a/b/config', 'two');
  await sees('two');
});

test('follows links to the file and to its folder, also when they are pointed elsewhere', async () => {
  const { write, at } = temporaryHome();
  write('dotfiles/real', 'zero');
  write('first/other');
  symlinkSync('../dotfiles/real', at('first/config'));
  symlinkSync(at('first'), at('current'));
  const { sees } = record(at('current/config'));
  renameSync(write('dotfiles/new', 'one'), at('dotfiles/real'));
  await sees('one');
  write('second/config', 'two');
  symlinkSync('second', at('next'));
  renameSync(at('next'), at('current'));
  await sees('two');
  write('second/config', 'three');
  await sees('three');
});

test('does not report the empty file in the middle of a save, and has no timer at rest', async () => {
  const { write } = temporaryHome();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const event = async () => {
    while (vi.getTimerCount() === 0) await new Promise(setImmediate);
  };
  const { seen } = record(write('a/config', 'zero'));
  expect(vi.getTimerCount()).toBe(0);
  write('a/config', '');
  await event();
  vi.advanceTimersByTime(500);
  expect(seen).toEqual([]);
  write('a/config', 'one');
  vi.runAllTimers();
  expect(seen).toEqual(['one']);
});

test('a loop of links is watched like a missing file', async () => {
  const { write, at } = temporaryHome();
  symlinkSync('loop', at('loop'));
  const { sees } = record(at('loop'));
  renameSync(write('new', 'one'), at('loop'));
  await sees('one');
});

test('a first Lintel config takes over from an i3status file', async () => {
  const { write } = temporaryHome();
  write('.config/i3status/config');
  let used: string | undefined;
  onTestFinished(watchConfig({}, () => (used = findConfig({}))));
  const own = write('.config/lintel/config.toml');
  await expect.poll(() => used).toBe(own);
});
