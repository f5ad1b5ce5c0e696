import { readFileSync } from 'node:fs';
import { once } from 'node:events';
import { until, type Desktop } from './desktop';
import { expect, test } from './desktop/fixtures';

const barBlock = (command = 'lintel') => `bar {\nid main\nposition top\ni3bar_command ${command}\n}`;
const dockClasses = async (desktop: Desktop) => (await desktop.docks()).map((dock) => dock.windowClass);
const fakeElectron = (script: string) => ({
  audio: false,
  files: { 'bin/fake-electron': script },
  env: { LINTEL_ELECTRON: 'fake-electron' },
});

const failures = {
  'is missing': {
    options: { audio: false, env: { LINTEL_ELECTRON: '' } },
    log: /not installed\nFix: run "lintel runtime install"/,
  },
  'is named wrongly': {
    options: { audio: false, env: { LINTEL_ELECTRON: '/no/such/electron' } },
    log: /LINTEL_ELECTRON is \/no\/such\/electron, which is not an executable file/,
  },
  'lacks a library': {
    options: fakeElectron(
      '#!/bin/sh\necho "electron: error while loading shared libraries: libnss3.so: cannot open" >&2; exit 127',
    ),
    log: /needs the library libnss3.so.*\nFix: .*apt-get/,
  },
  'cannot be executed': { options: fakeElectron('#!/no/such/loader\n'), log: /does not run as Electron/ },
  'crashes on the way up': {
    options: fakeElectron('#!/bin/sh\ncase "$*" in *--version) echo v45.0.0;; *) kill -KILL $$;; esac'),
    log: /ended before its window was up\nFix: .*electron_tuning/,
  },
};

for (const [what, { options, log }] of Object.entries(failures)) {
  test(`i3bar takes over when Electron ${what}`, async ({ startDesktop }) => {
    const desktop = await startDesktop({ ...options, i3Config: barBlock('lintel -t') });
    await expect.poll(() => dockClasses(desktop)).toEqual(['i3bar']);
    expect(desktop.log()).toMatch(log);
    expect(desktop.log().match(/handing over to i3bar/g)).toHaveLength(1);
    expect(desktop.processes('i3bar').map((entry) => entry.commandLine)).toEqual([
      expect.stringContaining(`--bar_id=main --socket=${desktop.i3Socket} --transparency`),
    ]);
    expect(desktop.processes('node')).toEqual([]);
  });
}

test('i3bar takes over when i3bar_command is mistyped', async ({ startDesktop }) => {
  const desktop = await startDesktop({ audio: false, i3Config: barBlock('lintel --confg x') });
  await expect.poll(() => dockClasses(desktop)).toEqual(['i3bar']);
  expect(desktop.log()).toContain('Did you mean "--config"?');
});

test('started by hand, a missing Electron is an error and no i3bar appears', async ({ startDesktop }) => {
  const desktop = await startDesktop({ audio: false, env: { LINTEL_ELECTRON: '' } });
  const { status, stderr } = await desktop.lintel();
  expect(status).toBe(1);
  expect(stderr).toContain('lintel runtime install');
  expect(stderr).not.toContain('i3bar');
});

test('Electron gets the same pid, clean signals and usable stdio', async ({ startDesktop }) => {
  const desktop = await startDesktop(
    fakeElectron(`#!/bin/bash
      fd=$(grep -oP '(?<="readyFd":)\\d+' <<< "$LINTEL_LAUNCH")
      echo ready >&"$fd"
      echo "args $*"
      exec sleep 600`),
  );
  const child = desktop.spawn('lintel', ['-V', '--bar_id=main'], { stdio: 'pipe' });
  const [output] = await once(child.stdout!, 'data');
  expect(String(output)).toMatch(/^args --ozone-platform=x11 .*--disable-gpu .*dist\/electron\/main.cjs\n/);

  await until('the stand-in', () => desktop.processes('sleep').some(({ pid }) => pid === child.pid));
  expect(readFileSync(`/proc/${child.pid}/status`, 'utf8')).toMatch(/SigBlk:\t0+\nSigIgn:\t0+\n/);
  expect(readFileSync(`/proc/${child.pid}/fdinfo/2`, 'utf8')).toMatch(/flags:\t02\n/);
  await expect.poll(() => desktop.processes('sh')).toEqual([]);
  expect(desktop.processes('i3bar')).toEqual([]);
});

test('i3bar takes over when the real sandbox aborts, and the sandbox is not turned off', async ({
  startDesktop,
}) => {
  // A user who may make no further user namespace, which is what Ubuntu 24.04 leaves to Chromium.
  const restricted = `#!/bin/sh
    exec unshare --map-root-user sh -c 'echo 1 > /proc/sys/user/max_user_namespaces
      exec unshare --map-user=1000 --map-group=1000 lintel "$@"' sh "$@"`;
  const desktop = await startDesktop({
    audio: false,
    files: { 'bin/restricted': restricted },
    i3Config: barBlock('restricted -V'),
  });
  await expect.poll(() => dockClasses(desktop)).toEqual(['i3bar']);
  expect(desktop.log()).toMatch(
    /sandbox cannot start.*\nFix: sudo chown root:root \S+chrome-sandbox && sudo chmod 4755/,
  );
  expect(desktop.log()).toMatch(/starting Electron from LINTEL_ELECTRON/);
  expect(desktop.log()).not.toMatch(/starting Electron.*--no-sandbox/);
});
