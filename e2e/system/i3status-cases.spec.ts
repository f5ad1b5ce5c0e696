import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../system/package-root';
import { expect, test } from '../fixtures';

function compare(folder: string) {
  const args = ['--import', 'tsx', 'tools/compare-i3status.ts', folder];
  return spawnSync(process.execPath, args, { cwd: packageRoot(), encoding: 'utf8' });
}

test('every case gives what the real i3status gives', () => {
  test.slow();
  const folder = join(packageRoot(), 'e2e/i3status/cases');
  const count = readdirSync(folder).length;
  const { stdout, stderr, status } = compare(folder);
  expect(stdout + stderr).toContain(`\n${count} of ${count} configs agree`);
  expect(status).toBe(0);
});

test('the comparison notices a difference', ({ session }) => {
  // Only Lintel reads a no-break space as a space, so the two show different texts.
  const config = session.write('odd.conf', 'order += load\nload { format = \u00a0idle }');
  const { stdout, status } = compare(config);
  expect(stdout).toContain('Lintel   "idle"');
  expect(stdout).toContain('0 of 1 configs agree');
  expect(status).toBe(1);
});
