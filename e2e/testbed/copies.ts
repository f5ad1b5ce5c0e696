import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageRoot } from '../../system/package-root';
import type { Session } from './session';

/** Makes `lintel` a copy in `~/app`, where any user can read it and no `electron` package lies beside it. */
export async function copyLintelHome(session: Session): Promise<void> {
  for (const path of ['package.json', 'dist', 'node_modules/koffi', 'node_modules/@koromix']) {
    cpSync(join(packageRoot(), path), join(session.home, 'app', path), { recursive: true });
  }
  await session.run('ln', '-sf', '../app/dist/lintel.cjs', 'bin/lintel');
}

/** Copies the checkout to `folder/source`, as a fresh clone would have it. */
export function copySource(folder: string): string {
  const source = join(folder, 'source');
  const made = ['node_modules', 'dist', '.git', 'test-results'];
  cpSync(packageRoot(), source, { recursive: true, filter: (path) => !made.includes(basename(path)) });
  return source;
}
