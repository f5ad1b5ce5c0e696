import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../cli/package-root';
import type { Session } from './session';

export const isRoot = process.getuid?.() === 0;

/** A shell command's prefix that runs it as an ordinary user: `nobody` under root, else the present one. */
export const AS_USER = isRoot ? 'setpriv --reuid=nobody --regid=nogroup --clear-groups' : 'env';

export async function giveHomeToUser(session: Session): Promise<void> {
  if (isRoot) await session.run('chown', '-R', 'nobody:nogroup', session.home);
}

/** Makes `lintel` a copy in `~/app`, where any user can read it and no `electron` package lies beside it. */
export async function copyLintelHome(session: Session): Promise<void> {
  for (const path of ['package.json', 'dist', 'node_modules/koffi', 'node_modules/@koromix']) {
    cpSync(join(packageRoot(), path), join(session.home, 'app', path), { recursive: true });
  }
  await session.run('ln', '-sf', '../app/dist/lintel.cjs', 'bin/lintel');
}
