// The package updates that wait, from apt, pacman or dnf. It installs nothing and needs no root.
// apt's lists are as fresh as the last `apt update`. On Arch, install pacman-contrib for fresh ones.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, watch } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineBlock } from 'lintel';

interface Manager {
  command: [program: string, ...args: string[]];
  /** Its exit statuses that are no failure. */
  fine: number[];
  /** Finds the name and the new version in its output. */
  update: RegExp;
}

const PACMAN_LINE = /^(\S+) \S+ -> (\S+)$/gm;
const MANAGERS: Record<string, Manager[]> = {
  pacman: [
    { command: ['checkupdates'], fine: [0, 2], update: PACMAN_LINE },
    { command: ['pacman', '-Qu', '--color=never'], fine: [0, 1], update: PACMAN_LINE },
  ],
  dnf: [
    { command: ['dnf', '-q', 'check-update'], fine: [0, 100], update: /^(\S+)\.\w+\s+(\d\S*)\s+\S+ *$/gm },
  ],
  apt: [
    { command: ['apt', 'list', '--upgradable'], fine: [0], update: /^([^\s/]+)\/\S+ (\S+) .*\[upgradable/gm },
  ],
};

/** The manager of each family of distributions. A program's name proves nothing: Debian has a game called `pacman`. */
const FAMILIES: Record<string, string> = {
  arch: 'pacman',
  artix: 'pacman',
  debian: 'apt',
  ubuntu: 'apt',
  fedora: 'dnf',
  rhel: 'dnf',
};

/** They change when packages are installed. */
const DATABASES = ['/var/lib/dpkg', '/var/lib/pacman/local', '/var/lib/rpm'];
const SETTLE_MS = 10_000;

function ownManager(): string {
  const file = ['/etc/os-release', '/usr/lib/os-release'].find(existsSync);
  const lines = (file && readFileSync(file, 'utf8').match(/^ID(_LIKE)?=.*/gm)) || [];
  const [manager] = lines.flatMap((line) => line.split(/[="'\s]/)).flatMap((id) => FAMILIES[id] ?? []);
  if (!manager) throw new Error('this distribution is not known: set the option "manager"');
  return manager;
}

function isInstalled({ command: [program] }: Manager): boolean {
  return (process.env['PATH'] ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
}

function outputOf({ command: [program, ...args], fine }: Manager, signal: AbortSignal): Promise<string> {
  return new Promise((resolve, reject) => {
    const env = { ...process.env, LC_ALL: 'C' };
    const child = execFile(program, args, { env, signal, maxBuffer: 2 ** 24 }, (error, stdout, stderr) => {
      // pacman exits with 1 both when nothing waits and when it fails.
      if (fine.includes(Number(error ? (error.code ?? NaN) : 0)) && !/^error:/m.test(stderr)) resolve(stdout);
      else reject(new Error(`${program} failed: ${stderr.trim().split('\n').at(-1) || error?.message}`));
    });
    // dnf may ask whether to trust a repository's key, and would wait for the answer.
    child.stdin?.end();
  });
}

export default defineBlock({
  title: 'Updates',
  interval: 3600,
  timeout: 300,
  format: '{if count}%count{end}',
  icon: 'package',
  options: {
    manager: { type: 'choice', choices: ['auto', 'apt', 'pacman', 'dnf'], default: 'auto' },
    many: { type: 'number', default: 50, min: 1, doc: 'From this many updates on, the block is degraded.' },
  },

  start({ refresh, signal }) {
    let settling: NodeJS.Timeout | undefined;
    for (const database of DATABASES.filter(existsSync)) {
      watch(database, { signal }, (_event, file) => {
        // A mere query touches rpm's lock and shared-memory files.
        if (/lock|-shm$/.test(file ?? '')) return;
        clearTimeout(settling);
        settling = setTimeout(refresh, SETTLE_MS);
      });
    }
  },

  async read({ options, signal }) {
    const name = options.manager === 'auto' ? ownManager() : options.manager;
    const manager = MANAGERS[name]?.find(isInstalled);
    if (!manager) throw new Error(`${name} is not installed`);
    const [listed = ''] = (await outputOf(manager, signal)).split(/^Obsoleting /im);
    const updates = [...listed.matchAll(manager.update)].map(([, label = '', note]) => ({ label, note }));
    return { count: updates.length, updates };
  },

  state: ({ count }, { options }) => (count >= options.many ? 'degraded' : 'normal'),
  tooltip: ({ count }) => (count === 1 ? '1 update waits' : `${count} updates wait`),
  // A read follows every action, so this one has nothing to do.
  actions: { check() {} },
  buttons: { right: 'check' },
  popover: ({ count, updates }) => [
    { figure: count },
    { list: updates },
    { buttons: [{ label: 'Check again', action: 'check' }] },
  ],
});
