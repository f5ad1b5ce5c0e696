import type { Files } from '../../system/files';
import { parseStat, type Stat } from './stat';

/** A PID alone is not enough: the kernel gives it to another process once this one has ended. */
export type ProcessIdentity = Pick<Stat, 'pid' | 'startSeconds'>;

export async function isRunning(files: Files, { pid, startSeconds }: ProcessIdentity): Promise<boolean> {
  const stat = parseStat((await files.read(`/proc/${pid}/stat`)) ?? '');
  return stat?.startSeconds === startSeconds && !stat.isZombie;
}
