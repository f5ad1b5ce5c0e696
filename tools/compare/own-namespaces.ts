import { spawnSync } from 'node:child_process';
import { readlinkSync } from 'node:fs';

/** Holds the mount namespace that the tool was started in. */
const OUTER_NAMESPACE = 'LINTEL_COMPARE_OUTSIDE';

/** Starts this script again with its own mounts and no network, and runs `work` there. Gives the exit status. */
export async function inOwnNamespaces(work: () => Promise<number>): Promise<number> {
  const namespace = readlinkSync('/proc/self/ns/mnt');
  if ((process.env[OUTER_NAMESPACE] ?? namespace) !== namespace) return work();
  const unshare = ['--net', '--mount', ...(process.getuid?.() === 0 ? [] : ['--map-root-user'])];
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const env = { ...process.env, PATH: `${process.env['PATH']}:/usr/sbin`, [OUTER_NAMESPACE]: namespace };
  return spawnSync('unshare', [...unshare, ...again], { stdio: 'inherit', env }).status ?? 1;
}
