import { createWriteStream, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { warn } from '../invocation';
import { unzip, verifySha256 } from './archive';
import { electronPackageFolder } from './find';
import type { RuntimeSource } from './install';
import { withProgress } from './progress';

const RELEASES_URL = 'https://github.com/electron/electron/releases/download/';

/**
 * The release that the `electron` package names, checked against that package's hashes.
 * The package's own downloader needs a newer Node than Lintel does.
 */
export function officialSource(): RuntimeSource {
  const packageFolder = electronPackageFolder();
  if (!packageFolder) throw new Error('the "electron" package is missing. Install Lintel again.');
  if (!existsSync(join(packageFolder, 'checksums.json'))) {
    throw new Error('this Lintel came with its own Electron, so there is nothing to install');
  }
  const read = (name: string): Record<string, string | undefined> =>
    JSON.parse(readFileSync(join(packageFolder, name), 'utf8'));
  const { version } = read('package.json');
  const fileName = `electron-v${version}-linux-${process.arch}.zip`;
  const sha256 = read('checksums.json')[fileName];
  if (!version || !sha256) throw new Error(`there is no official Electron for ${process.arch}`);

  const base = (process.env.ELECTRON_MIRROR || RELEASES_URL).replace(/\/*$/, '/');
  return {
    version,
    async fetch(folder, scratch) {
      const archive = join(scratch, fileName);
      await download(`${base}v${version}/${fileName}`, archive);
      await verifySha256(archive, sha256);
      await unzip(archive, folder);
    },
  };
}

async function download(url: string, file: string): Promise<void> {
  warn(`downloading ${url}`);
  try {
    const { ok, status, body, headers } = await fetch(url);
    if (!ok || !body) throw new Error(`HTTP status ${status}`);
    await pipeline(withProgress(body, Number(headers.get('content-length'))), createWriteStream(file));
  } catch (error) {
    const { message, cause } = error as Error;
    throw new Error(
      `could not download Electron: ${(cause instanceof Error && cause.message) || message}\n` +
        'If this machine reaches only npm, run: lintel runtime install --from-registry',
      { cause: error },
    );
  }
}
