import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { electronFlags } from '../../electron/launch';
import type { Problem } from '../problem';
import { shellWord } from '../shell-word';
import { LIBRARY_PACKAGES } from './libraries';

const PROBE_TIMEOUT_MS = 30_000;

/** Starts Electron far enough to load its libraries and enter its sandbox. */
export function probeRuntime(path: string): { version: string } | Problem {
  const { stdout, stderr, status, signal, error } = spawnSync(path, [...electronFlags(false), '--version'], {
    encoding: 'utf8',
    timeout: PROBE_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  const version = status === 0 ? /^v(\d\S*)$/m.exec(stdout)?.[1] : undefined;
  if (version) return { version };
  const ending = error?.message ?? (signal ? `killed by ${signal}` : `exit status ${status}`);
  return explainFailure(realpathSync(path), stderr ?? '', ending);
}

function explainFailure(path: string, stderr: string, ending: string): Problem {
  const library = /error while loading shared libraries: ([^:]+)/.exec(stderr)?.[1];
  if (library) {
    return {
      cause: `Electron needs the library ${library}, which is missing`,
      fix: `install Chromium's libraries. On Debian and Ubuntu: sudo apt-get satisfy "${LIBRARY_PACKAGES.join(', ')}"`,
    };
  }
  if (/SUID sandbox|No usable sandbox|setuid_sandbox|new namespace|credentials\.cc/.test(stderr)) {
    const helper = shellWord(join(dirname(path), 'chrome-sandbox'));
    return {
      cause: "Chromium's sandbox cannot start: this system restricts user namespaces, as Ubuntu 24.04 does",
      fix: `sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
    };
  }
  if (/Missing X server|cannot open display/.test(stderr)) {
    return { cause: 'Electron cannot open the X display', fix: 'check DISPLAY and XAUTHORITY' };
  }
  const lastWords = stderr.trim().split('\n').at(-1);
  return {
    cause: `${path} does not run as Electron (${ending})${lastWords ? `: ${lastWords}` : ''}`,
    fix: 'remove it and run "lintel runtime install", or set LINTEL_ELECTRON to one that works',
  };
}
