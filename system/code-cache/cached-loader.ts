import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { CodeCache } from './code-cache';

const OPENING = Buffer.from('(function (exports, require, module, __filename, __dirname) {');
const CLOSING = Buffer.from('\n})');

type Require = (name: string) => unknown;

/** Loads a CommonJS bundle's files as Node would, but through `cache`. Packages and Node's modules go to `requireOther`. */
export function loaderWithCache(cache: CodeCache, requireOther: NodeJS.Require): Require {
  const modules: NodeJS.Dict<{ exports: unknown; loaded: boolean }> = requireOther.cache;
  return function load(filename) {
    const known = modules[filename];
    if (known) return known.exports;
    const loading = { exports: {}, loaded: true };
    modules[filename] = loading;
    const folder = dirname(filename);
    const requireFrom: Require = (name) =>
      name.startsWith('.') ? load(join(folder, name)) : requireOther(name);
    try {
      // Joined as bytes, so that V8's heap gets the text only once.
      const source = Buffer.concat([OPENING, readFileSync(filename), CLOSING]).toString();
      const body = cache.compile(filename, source).runInThisContext() as (...args: unknown[]) => void;
      body(loading.exports, requireFrom, loading, filename, folder);
    } catch (error) {
      // The file may be whole at the next try, as after an upgrade.
      delete modules[filename];
      throw error;
    }
    return loading.exports;
  };
}
