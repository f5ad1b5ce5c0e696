import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { AS_USER, copySource, giveHomeToUser, isRoot, signalAll, until, type Desktop } from './desktop';
import { expect, test } from './desktop/fixtures';

// Fetching and building take their time on a slow network.
test.describe.configure({ timeout: 900_000 });
test.use({ desktopOptions: { audio: false, i3Config: 'bar {\ni3bar_command true\n}' } });

let scratch: string;
test.beforeEach(() => {
  scratch = fs.mkdtempSync(join(tmpdir(), 'install-'));
  fs.chmodSync(scratch, 0o755);
});
test.afterEach(() => fs.rmSync(scratch, { recursive: true }));

/** Runs with the developer's own npm settings, but without those that `npm test` adds. */
function run(cwd: string, program: string, ...args: string[]) {
  const env = Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'));
  return execFileSync(program, args, {
    cwd,
    env: Object.fromEntries(env),
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

function installGlobally(desktop: Desktop, spec: string) {
  run(
    scratch,
    'npm',
    'install',
    '--global',
    '--prefer-offline',
    '--no-audit',
    `--prefix=${scratch}/prefix`,
    spec,
  );
  desktop.env.PATH = `${scratch}/prefix/bin:${dirname(process.execPath)}:/usr/bin:/bin`;
  fs.cpSync(dirname(desktop.env.LINTEL_ELECTRON!), join(desktop.home, '.cache/lintel/electron-33.0.0'), {
    recursive: true,
  });
}

/** As a user who is not root: the status line runs, and so does a dock whose renderer is in the sandbox. */
async function expectItWorks(desktop: Desktop) {
  delete desktop.env.LINTEL_ELECTRON;
  await giveHomeToUser(desktop);
  const asUser = (command: string) => desktop.run('sh', '-c', `${AS_USER} ${command}`);
  expect(await asUser('lintel status --run-once --output-format none')).toMatch(/\d:\d\d/);
  expect(await asUser('lintel doctor')).toContain('its sandbox works');

  desktop.spawn('sh', ['-c', `exec ${AS_USER} lintel --bar_id=bar-0 --socket=${desktop.i3Socket}`]);
  await expect.poll(async () => (await desktop.docks()).map((dock) => dock.windowClass)).toEqual(['lintel']);
  const commandLines = desktop.processes().map((entry) => entry.commandLine);
  expect(commandLines.join('\n')).not.toContain('--no-sandbox');
  const renderer = desktop.processes().find((entry) => entry.commandLine.includes('--type=renderer'))!;
  const status = fs.readFileSync(`/proc/${renderer.pid}/status`, 'utf8');
  expect(status).toMatch(/^Seccomp:\t2$/m);
  expect(status).toMatch(/^NSpid:\t\d+\t\d+/m);
  expect(status).not.toMatch(/^Uid:\t0\t/m);

  const statusLine = desktop.spawn('sh', ['-c', `exec ${AS_USER} lintel status`], { stdio: 'pipe' });
  await once(statusLine.stdout!, 'data');

  // `pkill -USR1 lintel` would hit the status line and the bar's main process alone, and both survive it.
  const named = desktop.processes().filter((entry) => entry.name.includes('lintel'));
  expect(named).toHaveLength(2);
  signalAll(named, 'SIGUSR1');
  await asUser('lintel msg refresh');
  expect(desktop.processes('lintel')).toHaveLength(2);
  expect(desktop.processes('node')).toEqual([]);

  signalAll(named, 'SIGTERM');
  await until('the bar to end', () => desktop.processes('electron').length === 0);
}

test('the packed package holds only what it runs, and works', async ({ desktop }) => {
  const source = copySource(scratch);
  fs.symlinkSync(join(process.cwd(), 'node_modules'), join(source, 'node_modules'));
  const tarball = join(source, run(source, 'npm', 'pack', '--silent'));
  const files = run(source, 'tar', '-tzf', tarball)
    .replaceAll(/^package\//gm, '')
    .split('\n');
  const extras = ['LICENSE', 'README.md', 'package.json', 'docs/config.schema.json'];
  expect(files.filter((file) => !file.startsWith('dist/') && !extras.includes(file))).toEqual([]);
  expect(files.filter((file) => /\.(ts|tsx|map)$|\.(test|spec)\./.test(file))).toEqual([]);
  expect(files).toEqual(expect.arrayContaining(['docs/config.schema.json', 'dist/share/man/man1/lintel.1']));

  installGlobally(desktop, tarball);
  fs.rmSync(source, { recursive: true });
  await expectItWorks(desktop);
});

test('an install from a git URL builds itself, and works', async ({ desktop }) => {
  const source = copySource(scratch);
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Test');
  installGlobally(desktop, `git+file://${source}`);
  fs.rmSync(source, { recursive: true });
  await expectItWorks(desktop);
});

test('the .deb installs, works without Node or user namespaces, and is removed whole', async ({
  desktop,
}) => {
  test.skip(!isRoot, 'only root can install a .deb');
  expect(fs.existsSync('/usr/bin/lintel'), 'this test would replace an installed Lintel').toBe(false);
  const deb = run('.', 'node_modules/.bin/tsx', 'scripts/build-deb.ts', scratch);
  const apt = (...args: string[]) =>
    run(scratch, 'apt-get', '-o', 'DPkg::Lock::Timeout=300', '--yes', ...args);
  apt('install', deb);
  try {
    expect(run(scratch, 'dpkg', '--listfiles', 'lintel').split('\n')).toEqual(
      expect.arrayContaining([
        '/usr/share/man/man1/lintel.1.gz',
        '/usr/share/bash-completion/completions/lintel',
        '/usr/share/zsh/vendor-completions/_lintel',
        '/usr/share/fish/vendor_completions.d/lintel.fish',
        '/usr/share/lintel/config.schema.json',
      ]),
    );
    desktop.write('no-node/node', '#!/bin/sh\nexit 127');
    desktop.env.PATH = `${desktop.home}/no-node:/usr/bin:/bin`;
    // This leaves Chromium only the setuid helper, as Ubuntu 24.04 does.
    desktop.write('.config/lintel/config.toml', '[bar]\nelectron_flags = ["--disable-namespace-sandbox"]\n');
    await expectItWorks(desktop);
  } finally {
    apt('purge', 'lintel');
  }
  expect(['/usr/bin/lintel', '/usr/lib/lintel'].filter((path) => fs.existsSync(path))).toEqual([]);
});
