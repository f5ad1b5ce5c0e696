import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyLintelHome, type Session } from '.';

export const ZIP_NAME = `electron-v45.0.0-linux-${process.arch}.zip`;

export const standIn = (version: string) => `#!/bin/sh\necho v${version}\n`;

/** Puts a copy of Lintel on PATH whose `electron` package names a small release, and gives that release. */
export async function installBesideFakeRelease(session: Session, program = standIn('45.0.0')) {
  session.write('release/electron', program);
  session.write('release/locales/en-US.pak', 'words');
  session.write('release/resources/default_app.asar', 'an archive');
  await session.run('sh', '-c', 'cd release && zip -qr ../release.zip .');
  const zip = readFileSync(join(session.home, 'release.zip'));
  const checksums = { [ZIP_NAME]: createHash('sha256').update(zip).digest('hex') };

  await copyLintelHome(session);
  session.write('app/node_modules/electron/package.json', '{"version":"45.0.0"}');
  session.write('app/node_modules/electron/checksums.json', JSON.stringify(checksums));
  // A test that starts no mirror of its own must not download anything.
  session.env.ELECTRON_MIRROR = 'none';
  delete session.env.LINTEL_ELECTRON;
  return zip;
}

/** All that the cache holds, but for what a running Lintel keeps there. */
export const cached = (session: Session) =>
  readdirSync(join(session.home, '.cache/lintel')).filter((name) => !['code', 'color-scheme'].includes(name));
