import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { expandHome } from '../../../config/search';
import { nullIfMissing } from '../../../system/files/errors';

export interface FoundFile {
  path: string;
  stats: Stats;
  /** What followed a `#` in the address, with it, such as the name of a view in an SVG file. */
  fragment: string;
}

const FILE_URL = /^file:(\/\/(localhost)?(?=\/)|(?=\/(?!\/)))/i;
const ELSEWHERE = /^([a-z][a-z\d+.-]*:)?\/\//i;

/**
 * Finds the regular file that the sheet at `sheetPath` means by an address, or throws the reason why there is none.
 * `watch` hears of each path before it is looked at.
 */
export async function findFile(
  address: string,
  sheetPath: string,
  watch: (path: string) => void,
): Promise<FoundFile> {
  if (ELSEWHERE.test(address) && !FILE_URL.test(address))
    throw new Error('a style sheet cannot use the network');
  const written = address.replace(FILE_URL, '');
  // pywal writes a path as it is, with any % or # in it. An icon font's sheet writes a URL, with a query.
  const readings = [
    { name: written, fragment: '' },
    { name: decodePercents(written.replace(/[?#].*/s, '')), fragment: /#.*/s.exec(written)?.[0] ?? '' },
  ];
  // Dotfiles are linked one by one, or the sheet alone is linked and its files lie beside the original.
  const folders = [dirname(sheetPath), dirname(await realpath(sheetPath).catch(() => sheetPath))];
  for (const folder of folders) {
    for (const { name, fragment } of readings) {
      const path = resolve(folder, expandHome(name));
      watch(path);
      const stats = await stat(path).catch(nullIfMissing);
      if (stats?.isFile()) return { path, stats, fragment };
      if (stats) throw new Error(`${path} is not a regular file`);
    }
  }
  throw new Error(`there is no ${resolve(dirname(sheetPath), expandHome(readings[1]?.name ?? written))}`);
}
