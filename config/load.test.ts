import { execFileSync, spawn } from 'node:child_process';
import { closeSync, openSync, symlinkSync } from 'node:fs';
import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { defaultConfig } from './default';
import { MAX_FILE_BYTES } from './limits';
import { findConfig, loadAsWritten, loadConfig } from './load';
import { temporaryHome } from './testing/folder';

test('each file in the search order wins over the later ones', () => {
  const { write } = temporaryHome();
  const systemWide = write('xdg/i3status/config');
  expect(loadConfig({})).toMatchObject({ path: undefined, config: defaultConfig });
  expect(findConfig({ i3statusOnly: true })).toBeUndefined();
  expect(findConfig({ systemWide: true })).toBe(systemWide);
  for (const name of [
    '.config/rs-blocks/config',
    '.i3status.conf',
    '.config/i3status/config',
    '.config/lintel/config.toml',
  ]) {
    const path = write(name);
    expect(findConfig({ systemWide: true })).toBe(path);
  }
  expect(findConfig({ i3statusOnly: true })).toMatch(/\.config\/i3status\/config$/);
  const elsewhere = write('other/lintel/config.toml');
  vi.stubEnv('XDG_CONFIG_HOME', '~/other');
  expect(findConfig({})).toBe(elsewhere);
});

test('~ is the home folder in paths only, and stays for conversion', () => {
  const { write, at } = temporaryHome();
  const path = write('c', 'order += "read_file a" read_file a { path = "~/note" format = "~/" }');
  expect(loadConfig({ path }).config.blocks[0]!.options).toMatchObject({ path: at('note'), format: '~/' });
  expect(loadAsWritten({ path }).config.blocks[0]!.options.path).toBe('~/note');
});

test('names the cause when the path is no config file', () => {
  const { home, write, at } = temporaryHome();
  symlinkSync('nowhere', at('.i3status.conf'));
  expect(() => loadConfig({})).toThrow('.i3status.conf: no such file');
  expect(() => loadConfig({ path: home })).toThrow('is a folder');
  expect(() => loadConfig({ path: '/dev/zero' })).toThrow('larger than the limit of 256 KiB');
  expect(() => loadConfig({ path: write('big', '#'.repeat(MAX_FILE_BYTES + 1)) })).toThrow('larger than');
  expect(loadConfig({ path: write('full', '#'.repeat(MAX_FILE_BYTES)) }).warnings).toEqual([]);
});

test('reads a pipe, and gives up on one that is empty or never ends', async () => {
  const path = temporaryHome().at('pipe');
  execFileSync('mkfifo', [path]);
  expect(() => loadConfig({ path })).toThrow('is a pipe with nothing in it');

  const end = openSync(path, 'r+');
  expect(() => loadConfig({ path })).toThrow('did not end within 2 seconds');

  const writer = spawn('echo', ['[time]'], { stdio: ['ignore', end, 'ignore'] });
  const keepsData = openSync(path, 'r');
  closeSync(end);
  await once(writer, 'exit');
  expect(loadConfig({ path }).dialect).toBe('rs-blocks');
  closeSync(keepsData);
});
