import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findRuntime } from './find';
import { probeRuntime } from './probe';

function probe(script, mode = 0o755) {
  const folder = mkdtempSync(join(tmpdir(), 'probe-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'electron'), script, { mode });
  return probeRuntime(join(folder, 'electron'));
}

test('a runtime that works gives its version', () => {
  expect(probe('#!/bin/sh\necho v45.0.0')).toEqual({ version: '45.0.0' });
});

test('a missing library is named, with the command that installs it', () => {
  const script =
    'echo "electron: error while loading shared libraries: libnss3.so: cannot open" >&2; exit 127';
  expect(probe(`#!/bin/sh\n${script}`)).toEqual({
    cause: expect.stringContaining('needs the library libnss3.so'),
    fix: expect.stringContaining('apt-get'),
  });
});

test('a file that cannot be executed says so', () => {
  expect(probe('#!/no/such/loader\n').cause).toContain('does not run as Electron');
  expect(probe('#!/bin/sh\n', 0o644).cause).toContain('may not be executed');
});

test('a LINTEL_ELECTRON that names no program is an error, and no other Electron is taken', () => {
  vi.stubEnv('LINTEL_ELECTRON', '/no/such/electron');
  onTestFinished(() => vi.unstubAllEnvs());
  expect(findRuntime).toThrow('LINTEL_ELECTRON is /no/such/electron, which is not an executable file');
});
