import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { electronFlags } from '../../electron/launch';
import type { Problem } from '../problem';
import { shellWord } from '../shell-word';
import { LIBRARY_PACKAGES } from './libraries';

const PROBE_TIMEOUT_MS = 30_000;
const SETUID = 0o4000;

/**
 * Starts Electron far enough to load its libraries and enter its sandbox. Electron answers `--version` from
 * JavaScript, which runs after Chromium has started its sandboxed zygote and before it opens the display.
 */
export function probeRuntime(path: string): { version: string } | Problem {
  const { stdout, stderr, status, signal, error } = spawnSync(path, [...electronFlags(false), '--version'], {
    encoding: 'utf8',
    timeout: PROBE_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  const version = status === 0 ? /^v(\d\S*)$/m.exec(stdout)?.[1] : undefined;
  if (version) return { version };
  if (error && 'code' in error && error.code === 'EACCES') {
    return {
      cause: `${path} may not be executed`,
      fix: 'if its filesystem is mounted noexec, set XDG_CACHE_HOME to a folder on another one',
    };
  }
  const ending = error?.message ?? (signal ? `killed by ${signal}` : `exit status ${status}`);
  return explainFailure(existsSync(path) ? realpathSync(path) : path, stderr ?? '', ending);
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
    // `path` may be a distribution's wrapper script, far from the helper that Chromium names.
    const named = /make sure that (.+) is owned by root/.exec(stderr)?.[1];
    return {
      cause: "Chromium's sandbox cannot start: this system restricts user namespaces, as Ubuntu 24.04 does",
      fix: sandboxFix(named ?? join(dirname(path), 'chrome-sandbox')),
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

function sandboxFix(helper: string): string {
  const stats = statSync(helper, { throwIfNoEntry: false });
  const word = shellWord(helper);
  if (stats?.uid !== 0 || !(stats.mode & SETUID))
    return `sudo chown root:root ${word} && sudo chmod 4755 ${word}`;
  return `${word} is setuid root, but to no effect. Move it off a filesystem that is mounted nosuid, or install the .deb`;
}
