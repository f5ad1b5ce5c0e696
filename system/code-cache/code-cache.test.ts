import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { CodeCache } from './code-cache';

let home;
beforeEach(() => void (home = fs.mkdtempSync(join(tmpdir(), 'code-cache-'))));
afterEach(() => fs.rmSync(home, { recursive: true }));

function install(source) {
  fs.writeFileSync(join(home, 'new.cjs'), source);
  fs.renameSync(join(home, 'new.cjs'), join(home, 'part.cjs'));
}

function start() {
  const cache = new CodeCache(join(home, 'code'));
  const script = cache.compile(join(home, 'part.cjs'), fs.readFileSync(join(home, 'part.cjs'), 'utf8'));
  const result = script.runInThisContext();
  cache.save();
  return { result, wasCached: script.cachedDataRejected === false };
}

test('the second start uses the cache, until the file changes, even to one of the same length', () => {
  install('1 + 1');
  expect([start(), start()]).toEqual([
    { result: 2, wasCached: false },
    { result: 2, wasCached: true },
  ]);
  install('1 + 2');
  expect([start(), start()]).toEqual([
    { result: 3, wasCached: false },
    { result: 3, wasCached: true },
  ]);
  expect(fs.readdirSync(join(home, 'code'))).toHaveLength(1);
});

test('a cache that cannot be written does no harm', () => {
  install('2 + 2');
  fs.writeFileSync(join(home, 'code'), '');
  expect(start()).toEqual({ result: 4, wasCached: false });
});

test.each([0.3, 0.9])('a cache that is damaged at %d of its length is made anew', (share) => {
  install('[1, 2, 3].map((each) => each * 2).join()');
  start();
  const path = join(home, 'code', fs.readdirSync(join(home, 'code'))[0]);
  const bytes = fs.readFileSync(path);
  bytes[Math.floor(bytes.length * share)] ^= 0xff;
  fs.writeFileSync(path, bytes);
  expect([start(), start()]).toEqual([
    { result: '2,4,6', wasCached: false },
    { result: '2,4,6', wasCached: true },
  ]);
});
