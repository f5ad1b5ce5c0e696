import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** An empty home folder for the current test. */
export function temporaryHome() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'lintel-config-')));
  vi.stubEnv('HOME', home);
  vi.stubEnv('XDG_CONFIG_HOME', '');
  vi.stubEnv('XDG_CONFIG_DIRS', join(home, 'xdg'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  const at = (name: string) => join(home, name);
  const write = (name: string, text: string | Buffer = '[bar]') => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
    return at(name);
  };
  return { home, at, write };
}
