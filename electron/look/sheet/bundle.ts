import type { Stats } from 'node:fs';
import { access, constants, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { pathToFileURL } from 'node:url';
import { AtRule, Root, type ChildNode, type Declaration } from 'postcss';
import { expandHome } from '../../../system/folders';
import { nullIfMissing } from '../../../system/files/errors';
import { READ_FLAGS } from '../../../system/files/read-now';
import { cssString } from '../../../system/fonts/names';
import { lineOf, parseImport, parseSheet, replaceAddresses } from './parse';

const MB = 1024 * 1024;
export const MAX_SHEETS_BYTES = 4 * MB;
export const MAX_ASSET_BYTES = 64 * MB;
/** Each import counts as often as it is made, so sheets that each import the next twice come to an end. */
export const MAX_IMPORTS = 256;
const MAX_ASSETS = 1024;
/** It loads nothing, and a font goes on to its next source. */
const NO_FILE = 'about:invalid';
/** pywal always sets it, to `None` if there is no picture. */
const WALLPAPER = '--wallpaper';
const USES_WALLPAPER = /var\(\s*--wallpaper\s*[,)]/;
const FILE_URL = /^file:(\/\/(localhost)?(?=\/)|(?=\/(?!\/)))/i;
const ELSEWHERE = /^([a-z][a-z\d+.-]*:)?\/\//i;

interface FoundFile {
  path: string;
  stats: Stats;
  /** What followed a `#` in the address, with it, such as the name of a view in an SVG file. */
  fragment: string;
}

export interface Bundle {
  /** With every import in its place. */
  css: string;
  /** Of the images and fonts in `css`. Each changes with its file, so that no cache serves an old one. */
  urls: string[];
  /** Each begins with a file and a line. */
  warnings: string[];
}

/** Makes one text of a sheet and what it imports. `watch` hears of each path that matters, before it is read. */
export async function bundleSheet(path: string, watch: (path: string) => void): Promise<Bundle> {
  return new Bundler(watch).bundle(path);
}

class Bundler {
  private readonly warnings = new Set<string>();
  private readonly urls = new Set<string>();
  private bytesLeft = MAX_SHEETS_BYTES;
  private imports = 0;
  private assets = 0;

  constructor(private readonly watch: (path: string) => void) {}

  async bundle(path: string): Promise<Bundle> {
    this.watch(path);
    let root = new Root();
    try {
      const stats = await stat(path).catch(nullIfMissing);
      if (stats && !stats.isFile()) throw new Error('it is not a regular file');
      if (stats) root = await this.readSheet({ path, stats, fragment: '' }, []);
    } catch (error) {
      this.warnings.add(`cannot read ${path}: ${(error as Error).message}`);
    }
    const declarations: Declaration[] = [];
    root.walkDecls((declaration) => void declarations.push(declaration));
    const usesWallpaper = declarations.some(({ value }) => USES_WALLPAPER.test(value));
    for (const declaration of declarations.filter(({ value }) => /(url|image-set)\(/i.test(value))) {
      const isUsed = declaration.prop !== WALLPAPER || usesWallpaper;
      declaration.value = await replaceAddresses(declaration.value, async (address) =>
        cssString(isUsed ? await this.urlOf(address, declaration) : NO_FILE),
      );
    }
    return { css: root.toString(), urls: [...this.urls], warnings: [...this.warnings] };
  }

  private async readSheet(file: FoundFile, importers: FoundFile[]): Promise<Root> {
    const { path, stats } = file;
    if (importers.some((other) => other.stats.ino === stats.ino && other.stats.dev === stats.dev))
      throw new Error('the imports form a loop');
    if (stats.size > this.bytesLeft)
      throw new Error(`the sheets may hold ${MAX_SHEETS_BYTES / MB} MB in all`);
    this.bytesLeft -= stats.size;
    // With these flags, a pipe that has just taken the file's place holds nothing up.
    const { root, fault } = parseSheet(await readFile(path, { flag: READ_FLAGS }), path);
    if (fault) this.warnings.add(`${path}:${fault.line}: ${fault.cause}`);
    const rules: AtRule[] = [];
    root.walkAtRules(/^import$/i, (rule) => void rules.push(rule));
    for (const rule of rules) rule.replaceWith(await this.imported(rule, [...importers, file]));
    return root;
  }

  private async imported(rule: AtRule, importers: FoundFile[]): Promise<ChildNode[]> {
    const wanted = rule.nodes ? undefined : parseImport(rule.params);
    if (rule.parent?.type !== 'root') this.warn(rule, '@import cannot stand inside a rule');
    else if (!wanted) this.warn(rule, 'write @import "FILE"; with quotes and a semicolon');
    else if (this.imports++ <= MAX_IMPORTS) {
      try {
        if (this.imports > MAX_IMPORTS) throw new Error(`only the first ${MAX_IMPORTS} imports are made`);
        const root = await this.readSheet(
          await findFile(wanted.address, sheetPathOf(rule), this.watch),
          importers,
        );
        let { nodes } = root;
        root.removeAll();
        for (const condition of wanted.conditions) nodes = [new AtRule(condition).append(nodes)];
        return nodes;
      } catch (error) {
        this.report(rule, 'import', wanted.address, error);
      }
    }
    return [];
  }

  private async urlOf(address: string, declaration: Declaration): Promise<string> {
    if (this.assets++ > MAX_ASSETS) return NO_FILE;
    try {
      if (this.assets > MAX_ASSETS)
        throw new Error(`only the first ${MAX_ASSETS} images and fonts are loaded`);
      const { path, stats, fragment } = await findFile(address, sheetPathOf(declaration), this.watch);
      if (stats.size > MAX_ASSET_BYTES) throw new Error(`it is larger than ${MAX_ASSET_BYTES / MB} MB`);
      await access(path, constants.R_OK);
      const url = `${pathToFileURL(path).href}?${stats.ino}-${stats.size}-${stats.ctimeMs}`;
      this.urls.add(url);
      return url + fragment;
    } catch (error) {
      this.report(declaration, 'load', address, error);
      return NO_FILE;
    }
  }

  private report(node: ChildNode, verb: string, address: string, error: unknown): void {
    const shown = JSON.stringify(address.slice(0, 200));
    this.warn(node, `cannot ${verb} ${shown}: ${(error as Error).message.slice(0, 500)}`);
  }

  private warn(node: ChildNode, cause: string): void {
    this.warnings.add(`${sheetPathOf(node)}:${lineOf(node)}: ${cause}`);
  }
}

function sheetPathOf(node: ChildNode): string {
  return node.source?.input.file ?? '';
}

/**
 * Finds the regular file that the sheet at `sheetPath` means by an address, or throws the reason why there is none.
 * `watch` hears of each path before it is looked at.
 */
async function findFile(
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
