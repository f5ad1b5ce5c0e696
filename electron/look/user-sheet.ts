import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ownConfigPath } from '../../config/search';
import { watchFile } from '../../config/watch';
import { warn } from '../../system/warn';

/** Gives the text of `style.css` now and after each save. Resolves to a function that rereads it. */
export async function followUserSheet(
  configPath: string | undefined,
  listener: (css: string) => void,
): Promise<() => Promise<void>> {
  const sheetPath = join(dirname(configPath ?? ownConfigPath()), 'style.css');
  const readSheet = async (): Promise<void> => {
    const userCss = await readFile(sheetPath, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') warn(`cannot read ${sheetPath}: ${error.message}`);
      return '';
    });
    listener(userCss.replace(/^\uFEFF/, ''));
  };
  watchFile(sheetPath, () => void readSheet());
  await readSheet();
  return readSheet;
}
