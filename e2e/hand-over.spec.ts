import { readFileSync } from 'node:fs';
import { once } from 'node:events';
import { messagesIn, until, type Desktop } from './testbed';
import { expect, test } from './fixtures';

const barBlock = (command = 'lintel') => `bar {\nid main\nposition top\ni3bar_command ${command}\n}`;
const dockClasses = async (desktop: Desktop) =>
  (await desktop.docks()).map((dock) => dock.windowClass).sort();
const HANDED_OVER = ['i3-nagbar', 'i3bar'];
const SHORT_START = { 'bin/timeout': '#!/bin/sh\nshift\nexec /usr/bin/timeout 0.5 "$@"' };
const fakeElectron = (script: string, files = {}) => ({
  files: { 'bin/fake-electron': script, ...files },
  env: { LINTEL_ELECTRON: 'fake-electron' },
});

const failures = {
  'is missing': {
    options: { env: { LINTEL_ELECTRON: '' } },
    log: /not installed\nFix: run "lintel runtime install"/,
  },
  'crashes on the way up': {
    options: fakeElectron('#!/bin/sh\ncase "$*" in *--version) echo v45.0.0;; *) kill -KILL $$;; esac'),
    log: /without the tuning flags\n.*ended before its window was up \(it was killed by SIGKILL\)\nFix: /,
  },
  'cannot load the native addon': {
    options: {
      files: {
        'no-addons.cjs': "process.dlopen = () => { throw new Error('this Electron refuses addons'); };",
        '.config/lintel/config.toml': '[bar]\nelectron_flags = ["-r", "./no-addons.cjs"]',
      },
    },
    log: /(refuses addons|native Koffi module).*\nFix: /,
  },
  'hangs at the start': {
    options: fakeElectron('#!/bin/sh\nexec sleep 600', SHORT_START),
    log: /hung before its window was up; starting it again without the tuning flags\n.*hung before .*\nFix: /,
  },
};

for (const [what, { options, log }] of Object.entries(failures)) {
  test(`i3bar takes over when Electron ${what}`, async ({ startDesktop }) => {
    const desktop = await startDesktop({ ...options, i3Config: barBlock('lintel -t') });
    await expect.poll(() => dockClasses(desktop)).toEqual(HANDED_OVER);
    expect(desktop.log()).toMatch(log);
    expect(desktop.processes('i3-nagbar')[0].commandLine).toMatch(
      /Lintel has handed over to i3bar: .*Electron/i,
    );
    expect(desktop.log().match(/handing over to i3bar/g)).toHaveLength(1);
    expect(desktop.processes('i3bar').map((entry) => entry.commandLine)).toEqual([
      expect.stringContaining(`--bar_id=main --socket=${desktop.i3Socket} --transparency`),
    ]);
    expect([...desktop.processes('node'), ...desktop.processes('sleep')]).toEqual([]);
  });
}

test('i3bar takes over when i3bar_command is mistyped', async ({ startDesktop }) => {
  const desktop = await startDesktop({ i3Config: barBlock('lintel --confg x') });
  await expect.poll(() => dockClasses(desktop)).toEqual(HANDED_OVER);
  expect(desktop.log()).toContain('Did you mean "--config"?');
});

test('started by hand, a missing Electron is an error and no i3bar appears', async ({ startDesktop }) => {
  const desktop = await startDesktop({ env: { LINTEL_ELECTRON: '' } });
  const { status, stderr } = await desktop.lintel();
  expect(status).toBe(1);
  expect(stderr).toContain('lintel runtime install');
  expect(messagesIn(stderr)).toHaveLength(1);
  expect(await desktop.docks()).toEqual([]);
});

test('Electron gets usable stdio, and no signal blocked or ignored that it would not catch', async ({
  startDesktop,
}) => {
  const desktop = await startDesktop(fakeElectron('#!/bin/sh\necho >&9\necho "args $*"\nexec sleep 600'));
  const child = desktop.spawn('lintel', ['-V', '--bar_id=main'], { stdio: 'pipe' });
  const [output] = await once(child.stdout!, 'data');
  expect(String(output)).toMatch(/^args --ozone-platform=x11 .*--disable-gpu .*dist\/electron\/main.cjs\n/);

  const { pid } = await until('the stand-in', () =>
    desktop.processes('sleep').find(({ parentPid }) => parentPid === child.pid),
  );
  // A shell's background job ignores SIGINT and SIGQUIT; the supervisor takes them for it.
  expect(readFileSync(`/proc/${pid}/status`, 'utf8')).toMatch(/SigBlk:\t0+\nSigIgn:\t0+6\n/);
  expect(readFileSync(`/proc/${pid}/fdinfo/2`, 'utf8')).toMatch(/flags:\t02\n/);
  await expect.poll(() => desktop.processes('sh').map((entry) => entry.pid)).toEqual([child.pid]);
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
    files: { 'bin/restricted': restricted },
    i3Config: barBlock('restricted -V'),
  });
  await expect.poll(() => dockClasses(desktop)).toEqual(HANDED_OVER);
  expect(desktop.log()).toMatch(
    /sandbox cannot start.*\nFix: sudo chown root:root \S+chrome-sandbox && sudo chmod 4755/,
  );
  expect(desktop.log()).toContain('--ozone-platform');
  expect(desktop.log()).not.toContain('--no-sandbox');
});
