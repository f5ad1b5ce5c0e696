import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzip } from './unzip';
import { electronPackageFolder } from './find';
import type { RuntimeSource } from './install';

/** The release that the `electron` package names, checked against that package's hashes. */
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
      const { download } = await import('./download');
      await unzip(await download(version, fileName, sha256, scratch), folder);
    },
  };
}
