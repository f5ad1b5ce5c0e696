import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { icons } from 'lucide';
import known from '../../config/icon-names.json' with { type: 'json' };

/** The text of config/icon-names.json. A name that was once offered stays, so a test can see if Lucide drops it. */
export function iconNames(): string {
  const folder = join(dirname(createRequire(import.meta.url).resolve('lucide')), '../esm/icons');
  const names = readdirSync(folder).flatMap((file) => /^([\w-]+)\.m?js$/.exec(file)?.[1] ?? []);
  const all = new Set(
    [...known.split(' '), ...names, ...aliases(names)].filter((name) => name !== '' && name !== 'index'),
  );
  return `${JSON.stringify([...all].sort().join(' '))}\n`;
}

/** The names that Lucide has replaced, such as `home`, which people still know. They have no file. */
function aliases(names: readonly string[]): string[] {
  const withFile = new Set(names.map((name) => name.replaceAll('-', '')));
  return Object.keys(icons)
    .filter((key) => !withFile.has(key.toLowerCase()))
    .map((key) => key.replaceAll(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z\d])(?=[A-Z][a-z])/g, '-').toLowerCase());
}
