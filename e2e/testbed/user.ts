import type { Session } from './session';

export const isRoot = process.getuid?.() === 0;

/** A shell command's prefix that runs it as an ordinary user: `nobody` under root, else the present one. */
export const AS_USER = isRoot ? 'setpriv --reuid=nobody --regid=nogroup --clear-groups' : 'env';

export async function giveHomeToUser(session: Session): Promise<void> {
  if (isRoot) await session.run('chown', '-R', 'nobody:nogroup', session.home);
}
