import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loaderWithCache } from './cached-loader';
import { CodeCache } from './code-cache';

test('a part shares its entry, and is tried again if it was missing', () => {
  const folder = mkdtempSync(join(tmpdir(), 'loader-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'entry.cjs'), 'exports.part = () => require("./parts/part.cjs");');
  const load = loaderWithCache(new CodeCache(join(folder, 'code')), createRequire(import.meta.url));
  const entry: any = load(join(folder, 'entry.cjs'));
  expect(entry.part).toThrow('ENOENT');

  mkdirSync(join(folder, 'parts'));
  writeFileSync(join(folder, 'parts/part.cjs'), 'exports.entry = require("../entry.cjs");');
  expect(entry.part().entry).toBe(entry);
});
