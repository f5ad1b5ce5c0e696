import { readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { lookUp } from '../../../system/data/look-up';
import { ownFrames, placeOf, type Frame } from '../place';
import { causeOf } from './cause';
import { compile, digestOf } from './compile';
import type { Substitutes } from './leftovers';

const API = { defineBlock: <Definition>(definition: Definition): Definition => definition };

/** An error that knows its place already. */
class PlacedError extends Error {}

interface Module {
  exports: Record<string, unknown>;
}

/** One block's own copies of its file and its neighbours. So a save reloads it alone, and its variables are its own. */
export class Modules {
  /** Every file that was loaded, or looked for in vain. */
  readonly files = new Set<string>();
  private readonly loaded = new Map<string, Module>();
  private sources = '';
  /** The user's line that began the work whose callback runs now. */
  origin: Frame | undefined;

  constructor(
    private readonly path: string,
    private readonly substitutes: Substitutes,
  ) {}

  get digest(): string {
    return digestOf(this.sources);
  }

  /** The default export of the block's file, which may use `await` at its top level. */
  async loadBlock(): Promise<unknown> {
    const module: Module = { exports: {} };
    await this.run(this.path, module, 'async');
    return module.exports['default'];
  }

  /** `file:line: cause`. */
  explain(error: unknown): string {
    if (error instanceof PlacedError) return error.message;
    // Node's own errors have a code. Those that it raises in a callback have none of the user's lines.
    const origin = error instanceof Error && 'code' in error ? this.origin : undefined;
    return `${placeOf(this.path, this.frameOf(error) ?? origin)}: ${causeOf(error)}`;
  }

  /** Where the error went through this block's files last. */
  frameOf(error: unknown): Frame | undefined {
    return ownFrames(error instanceof Error ? (error.stack ?? '') : '', (file) => this.loaded.has(file))[0];
  }

  private run(file: string, module: Module, kind: 'async' | '' = ''): unknown {
    this.files.add(file);
    this.loaded.set(file, module);
    const source = readFileSync(file, 'utf8');
    this.sources += source;
    if (file.endsWith('.json')) return (module.exports = this.parse(source, file));
    const compiled = compile(file, source);
    if ('error' in compiled)
      throw new PlacedError(`${placeOf(this.path, { file, line: compiled.line })}: ${compiled.error}`);
    const scope = {
      ...this.substitutes.globals,
      module,
      exports: module.exports,
      require: (name: string) => this.require(name, file),
      importMeta$: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
    };
    const code = compiled.code.replace(/#!.*/y, '').replace(/(?<![\w'"`.])import\.meta\b/g, 'importMeta$');
    // The inner block lets the file declare names that the scope has too.
    const wrapped = `(${kind} function (${Object.keys(scope).join()}) { 'use strict'; { ${code}\n} })`;
    return this.evaluate(wrapped, file)(...Object.values(scope));
  }

  private parse(json: string, file: string): Module['exports'] {
    try {
      return JSON.parse(json) as Module['exports'];
    } catch (error) {
      throw new PlacedError(`${relative(dirname(this.path), file)}: ${causeOf(error)}`);
    }
  }

  private evaluate(code: string, file: string): (...scope: unknown[]) => unknown {
    try {
      return runInThisContext(code, { filename: file }) as (...scope: unknown[]) => unknown;
    } catch (error) {
      // V8 finds mistakes that the compiler does not, and puts their line above the stack.
      const { stack = '', message } = error as Error;
      const [, line = '1'] = /:(\d+)\n/.exec(stack) ?? [];
      throw new PlacedError(`${placeOf(this.path, { file, line })}: ${message}`);
    }
  }

  private require(name: string, from: string): unknown {
    if (name === 'lintel') return API;
    const own = lookUp(this.substitutes.modules, name.replace(/^node:/, ''));
    if (own) return withExports(createRequire(from)(name), own);
    // A file in a folder of dotfiles may be a link, and its neighbours lie beside either end.
    const places = [...new Set([from, realpathSync(from)])];
    if (!/^\.{0,2}\//.test(name)) {
      const finds = (place: string): boolean => canResolve(createRequire(place), name);
      return createRequire(places.find(finds) ?? from)(name);
    }
    const wanted = places.map((place) => resolve(dirname(place), name));
    const file = wanted
      .flatMap(candidatesFor)
      .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
    if (!file) {
      this.files.add(`${wanted[0]?.replace(/\.[jt]s$/, '')}.ts`);
      throw new Error(`cannot find "${name}"`);
    }
    const known = this.loaded.get(file);
    if (known) return known.exports;
    const module: Module = { exports: {} };
    this.run(file, module);
    return module.exports;
  }
}

/** A copy by descriptors, since Node loads some of its exports only when they are read. */
function withExports(real: object, own: object): object {
  return Object.create(Object.prototype, {
    ...Object.getOwnPropertyDescriptors(real),
    ...Object.getOwnPropertyDescriptors(own),
  });
}

function candidatesFor(path: string): string[] {
  const withEndings = ['.ts', '.js', '/index.ts', '/index.js'].map((ending) => path + ending);
  return [path, path.replace(/\.js$/, '.ts'), ...withEndings];
}

function canResolve(require: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
