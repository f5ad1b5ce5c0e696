import { lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { typeNamed } from '../../blocks/aliases';
import { findConfig, ownConfigPath } from '../../config/search';
import { packageRoot } from '../../system/package-root';
import { warn } from '../invocation';

const TSCONFIG = `{\n  "extends": "./.types/tsconfig.json",\n  "include": ["**/*.ts"]\n}\n`;

/** Returns whether it was written. */
function writeIfNew(path: string, content: string): boolean {
  try {
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** A link, so that the types follow Lintel's upgrades. */
function linkTypes(folder: string): void {
  const link = join(folder, '.types');
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() === false)
    return warn(`${link} is no link, and was left as it is`);
  rmSync(link, { force: true });
  symlinkSync(join(packageRoot(), 'dist/blocks/types'), link);
  writeIfNew(join(folder, 'tsconfig.json'), TSCONFIG);
}

/** A config.toml with the new block alone would take the place of the whole bar. */
function firstStep(): string {
  const [used, own] = [findConfig({}), ownConfigPath()];
  if (used === own) return '';
  return `run \`lintel config ${used === undefined ? 'init' : `convert > ${own}`}\`, and `;
}

export function writeBlock(name: string, path: string, example = 'starter'): void {
  const source = readFileSync(join(packageRoot(), 'dist/blocks/examples', `${example}.ts`), 'utf8');
  mkdirSync(dirname(path), { recursive: true });
  linkTypes(dirname(path));
  if (!writeIfNew(path, source)) throw new Error(`${path} already exists and was left as it is`);
  if (typeNamed(name)) warn(`your ${name} takes the place of Lintel's own block of that name`);
  // An example's first lines show the options that it cannot do without.
  const options = [...source.matchAll(/^\/\/ {3}(\w+ = .*)$/gm)].map(([, line]) => `${line}\n`).join('');
  process.stdout.write(
    `Wrote ${path}\nTo show it, ${firstStep()}add this to ${ownConfigPath()}:\n\n[[block]]\ntype = "${name}"\n${options}\n` +
      `\`lintel block run ${name}\` runs it once.\n`,
  );
}
