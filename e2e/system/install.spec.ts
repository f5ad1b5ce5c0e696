import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { officialSource } from '../../cli/runtime/official';
import { AS_USER, copySource, giveHomeToUser, isRoot, signalAll, until, type Desktop } from '../testbed';
import { expect, test } from '../fixtures';

// Fetching and building take their time on a slow network.
test.describe.configure({ timeout: 900_000 });
const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const SYSTEM_PATH = `${dirname(process.execPath)}:/usr/bin:/bin`;
test.use({
  desktopOptions: { i3Config: 'bar {\ni3bar_command true\n}', env: { PATH: SYSTEM_PATH } },
});

const [FROM_TARBALL, FROM_GIT] = [...fs.readFileSync('docs/install.md', 'utf8').matchAll(/```sh\n(.*?)```/gs)]
  .map(([, lines]) => lines)
  .filter((lines) => lines.includes('npm install -g'));

/** The developer's own settings for the network, without those that `npm test` adds. */
const ownEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')));

function run(cwd: string, program: string, ...args: string[]) {
  return execFileSync(program, args, { cwd, env: ownEnv, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Types `lines` as an ordinary user, in a fresh clone in the desktop's home. The clone is gone afterwards. */
async function inFreshClone(desktop: Desktop, lines: string) {
  const source = copySource(desktop.home);
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Test');
  await giveHomeToUser(desktop);
  // Root's files are closed to the user.
  const settings = ['registry', 'globalconfig', ...(isRoot ? [] : ['userconfig', 'cache'])];
  const env = {
    ...ownEnv,
    ...desktop.env,
    ...Object.fromEntries(
      settings.map((name) => [`npm_config_${name}`, run('.', 'npm', 'config', 'get', name)]),
    ),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    ELECTRON_MIRROR: 'none',
    LINTEL_ELECTRON: '',
  };
  const [program, ...args] = [...AS_USER.split(' '), 'sh', '-ec', lines];
  const { stdout } = await promisify(execFile)(program, args, { cwd: source, env });
  fs.rmSync(source, { recursive: true });
  return stdout;
}

function copyElectron(desktop: Desktop, to: string) {
  fs.cpSync(dirname(desktop.env.LINTEL_ELECTRON!), join(desktop.home, to), { recursive: true });
}

/** Puts this machine's Electron where `lintel runtime install` would put the official one. */
const fillCache = (desktop: Desktop) =>
  copyElectron(desktop, `.cache/lintel/electron-${officialSource().version}`);

/** Follows every link from the manual's first page. */
function expectWholeManual(firstPage: string) {
  const files = new Set([firstPage]);
  for (const file of files) {
    expect(fs.existsSync(file), file).toBe(true);
    const text = file.endsWith('.md') ? fs.readFileSync(file, 'utf8') : '';
    for (const [, link] of text.matchAll(/\]\((?!https?:)([^)#\s]+)/g))
      files.add(resolve(dirname(file), link));
  }
  expect(files).toContain(join(dirname(firstPage), 'config.schema.json'));
}

/** As a user who is not root: the status line runs, and so does a dock whose renderer is in the sandbox. */
async function expectItWorks(desktop: Desktop, barCommand = `${AS_USER} lintel`) {
  delete desktop.env.LINTEL_ELECTRON;
  await giveHomeToUser(desktop);
  const asUser = (command: string) => desktop.run('sh', '-c', `${AS_USER} ${command}`);
  expect(await asUser('lintel status --run-once --output-format none')).toMatch(/\d:\d\d/);
  expectWholeManual(/^The manual starts at (.*)/m.exec(await asUser('lintel --help'))![1]);
  await asUser('lintel block new mine');
  expect(await asUser('lintel block run mine')).toMatch(/"text": "\d+ files"/);
  expect(await asUser('lintel doctor')).toContain('its sandbox works');

  desktop.spawn('sh', ['-c', `exec ${barCommand} --bar_id=bar-0 --socket=${desktop.i3Socket}`]);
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
  // A child of theirs has the name too, until its exec.
  let named: ReturnType<typeof desktop.processes> = [];
  await expect
    .poll(() => (named = desktop.processes().filter((entry) => entry.name.includes('lintel'))))
    .toHaveLength(2);
  signalAll(named, 'SIGUSR1');
  await asUser('lintel msg refresh');
  await expect.poll(() => desktop.processes('lintel')).toHaveLength(2);
  expect(desktop.processes('node')).toEqual([]);

  signalAll(named, 'SIGTERM');
  await until('the bar to end', () => desktop.processes('electron').length === 0);
}

test("the manual's npm lines work without root, and install only what runs", async ({ desktop }) => {
  fillCache(desktop);
  const output = await inFreshClone(desktop, FROM_TARBALL);
  const installed = join(desktop.home, '.local/lib/node_modules/lintel');
  const files = run(
    installed,
    'find',
    '-name',
    'node_modules',
    '-prune',
    '-o',
    '-type',
    'f',
    '-printf',
    '%P\\n',
  ).split('\n');
  const extras = ['LICENSE', 'README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', 'package.json'];
  expect(files.filter((file) => !/^(dist|docs)\//.test(file) && !extras.includes(file))).toEqual([]);
  const built = files.filter((file) => !/^dist\/blocks\/(types|examples)\//.test(file));
  expect(built.filter((file) => /\.(ts|tsx|map)$|\.(test|spec)\./.test(file))).toEqual([]);
  expect(files).toEqual(expect.arrayContaining(['docs/config.schema.json', 'dist/share/man/man1/lintel.1']));

  // i3's PATH lacks ~/.local/bin, and the doctor's line does without it.
  const barCommand = /^ +i3bar_command (.*)/m.exec(output)![1];
  desktop.env.PATH = `${desktop.home}/.local/bin:${SYSTEM_PATH}`;
  await expectItWorks(desktop, `${AS_USER} env PATH=${SYSTEM_PATH} ${barCommand}`);

  // The examples, and those of the manual, type-check against what was installed.
  const blocks = join(desktop.home, '.config/lintel/blocks');
  for (const name of ['pomodoro', 'updates', 'weather'])
    await desktop.run('sh', '-c', `${AS_USER} lintel block new ${name} --from ${name}`);
  for (const { 1: source, index } of fs
    .readFileSync('docs/own-blocks.md', 'utf8')
    .matchAll(/```ts\n(.*?)```/gs))
    fs.writeFileSync(join(blocks, `manual-${index}.ts`), source);
  expect(fs.realpathSync(join(blocks, '.types'))).toBe(join(installed, 'dist/blocks/types'));
  const typeCheck = () =>
    spawnSync(resolve('node_modules/.bin/tsc'), ['--pretty', 'false'], { cwd: blocks, encoding: 'utf8' });
  expect(typeCheck()).toMatchObject({ stdout: '', status: 0 });
  fs.appendFileSync(
    join(blocks, 'mine.ts'),
    "defineBlock({ format: '', read: () => ({ a: 1 }), tooltip: ({ b }) => b });",
  );
  expect(typeCheck().stdout).toMatch(/^mine\.ts.*Property 'b' does not exist/);
});

const gitRoutes = {
  "the manual's line for a git URL": FROM_GIT,
  'a git URL that is given straight to npm install': 'npm install -g --prefix ~/.local "git+file://$PWD"',
};

for (const [what, lines] of Object.entries(gitRoutes)) {
  test(`${what} builds Lintel without root, and it works`, async ({ desktop }) => {
    fillCache(desktop);
    await inFreshClone(desktop, lines);
    desktop.env.PATH = `${desktop.home}/.local/bin:${SYSTEM_PATH}`;
    await expectItWorks(desktop);
  });
}

test("the Arch package is built by makepkg, and works on the distribution's Electron", async ({
  desktop,
}) => {
  // Debian's makepkg comes without pacman, which would check the dependencies and list the installed packages.
  await inFreshClone(
    desktop,
    'cd tools/packaging/arch; PACMAN=true makepkg --nodeps --clean; mkdir ~/root; bsdtar -xf *.pkg.tar.* -C ~/root',
  );
  const root = join(desktop.home, 'root');
  expect(fs.readFileSync(join(root, '.PKGINFO'), 'utf8').split('\n')).toEqual(
    expect.arrayContaining([`pkgver = ${version}-1`, 'depend = electron']),
  );
  const files = run(root, 'find', 'usr', '-not', '-type', 'd').split('\n');
  expect(files.filter((file) => !file.startsWith('usr/lib/lintel/')).toSorted()).toEqual([
    'usr/bin/lintel',
    'usr/share/bash-completion/completions/lintel',
    'usr/share/doc/lintel/manual',
    'usr/share/fish/vendor_completions.d/lintel.fish',
    'usr/share/licenses/lintel/LICENSE',
    'usr/share/lintel/config.schema.json',
    'usr/share/man/man1/lintel.1.gz',
    'usr/share/zsh/site-functions/_lintel',
  ]);

  // As Arch lays it out. Neither its wrapper script nor an Electron in the cache may be used.
  copyElectron(desktop, 'root/usr/lib/electron45');
  fs.symlinkSync('electron45', join(root, 'usr/lib/electron'));
  for (const path of ['root/usr/bin/electron', '.cache/lintel/electron-99.0.0/electron'])
    desktop.write(path, '#!/bin/sh\nexit 1');
  desktop.env.PATH = `${root}/usr/bin:${SYSTEM_PATH}`;
  await expectItWorks(desktop);
});

test('the .deb installs, works without Node or user namespaces, and is removed whole @root', async ({
  desktop,
}) => {
  test.skip(!isRoot, 'only root can install a .deb');
  expect(fs.existsSync('/usr/bin/lintel'), 'this test would replace an installed Lintel').toBe(false);
  const deb = run('.', 'node_modules/.bin/tsx', 'tools/build-deb.ts', desktop.home);
  const apt = (...args: string[]) => run('/', 'apt-get', '-o', 'DPkg::Lock::Timeout=300', '--yes', ...args);
  apt('install', deb);
  try {
    expect(run('/', 'dpkg', '--listfiles', 'lintel').split('\n')).toEqual(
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
    expect(await desktop.lintel('runtime', 'install')).toMatchObject({ status: 0 });
  } finally {
    apt('purge', 'lintel');
  }
  expect(['/usr/bin/lintel', '/usr/lib/lintel'].filter((path) => fs.existsSync(path))).toEqual([]);
});
