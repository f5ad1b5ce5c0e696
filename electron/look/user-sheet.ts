import { dirname, resolve } from 'node:path';
import { isPresent, ownConfigPath } from '../../config/search';
import { warn } from '../../system/warn';
import { allowSheetFiles } from '../pages';
import { followBundle, type MakeBundle } from './sheet/follow';

/**
 * Gives the text of `style.css`, with its imports, now and after each change of a file that it uses.
 * Resolves to a function that rereads it.
 */
export async function followUserSheet(
  configPath: string | undefined,
  listener: (css: string) => void,
): Promise<() => Promise<void>> {
  const sheetPath = resolve(dirname(configPath ?? ownConfigPath()), 'style.css');
  const makeBundle: MakeBundle = async (watch) => {
    watch(sheetPath);
    if (!isPresent(sheetPath)) return { css: '', urls: [], warnings: [] };
    return (await import('./sheet/bundle')).bundleSheet(sheetPath, watch);
  };
  const { reread } = followBundle(
    makeBundle,
    ({ css, urls }) => {
      allowSheetFiles(urls);
      listener(css);
    },
    warn,
  );
  await reread();
  return reread;
}
