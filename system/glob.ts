import { minimatch } from 'minimatch';
import type { Files } from './files';

const MAX_MATCHES = 1000;
/** Only what glob(3) knows, as in i3status. */
const PLAIN = { nobrace: true, nocomment: true, noext: true, noglobstar: true, nonegate: true };

/** The paths that a pattern with `*`, `?` or `[…]` may name, sorted. Only the parts with wildcards are looked up. */
export async function expandGlob(files: Files, pattern: string): Promise<string[]> {
  let prefixes = [''];
  for (const part of pattern.split('/')) {
    const next: string[] = [];
    for (const prefix of prefixes) {
      const listed = /[*?[]/.test(part) ? await files.list(prefix || '.').catch(() => []) : undefined;
      const names = listed?.filter(minimatch.filter(part, PLAIN)).toSorted() ?? [part];
      for (const name of names) next.push(`${prefix}${name}/`);
    }
    prefixes = next.slice(0, MAX_MATCHES);
  }
  return prefixes.map((prefix) => prefix.slice(0, -1));
}
