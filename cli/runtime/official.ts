import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzip, verifySha256 } from './archive';
import { electronPackageFolder } from './find';
import type { RuntimeSource } from './install';
import { webAddress } from './web-address';

const RELEASES_URL = 'https://github.com/electron/electron/releases/download/';

/**
 * The release that the `electron` package names, checked against that package's hashes.
 * The package's own downloader needs a newer Node than Lintel does.
 */
export function officialSource(): RuntimeSource {
  const packageFolder = electronPackageFolder();
  if (!packageFolder) throw new Error('the "electron" package is missing. Install Lintel again.');
  const read = (name: string): Record<string, string | undefined> =>
    JSON.parse(readFileSync(join(packageFolder, name), 'utf8'));
  const { version } = read('package.json');
  const fileName = `electron-v${version}-linux-${process.arch}.zip`;
  const sha256 = read('checksums.json')[fileName];
  if (!version || !sha256) throw new Error(`there is no official Electron for ${process.arch}`);

  return {
    version,
    async fetch(folder, scratch) {
      const archive = join(scratch, fileName);
      const base = (process.env.ELECTRON_MIRROR || RELEASES_URL).replace(/\/*$/, '/');
      const { download } = await import('./download');
      await download(webAddress('ELECTRON_MIRROR', `${base}v${version}/${fileName}`), archive);
      await verifySha256(archive, sha256);
      await unzip(archive, folder);
    },
  };
}
