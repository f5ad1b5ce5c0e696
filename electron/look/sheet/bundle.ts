import { access, constants, readFile, stat } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { nullIfMissing } from '../../../system/files/errors';
import { READ_FLAGS } from '../../../system/files/read-now';
import { cssString } from '../../../system/fonts/names';
import { findFile, type FoundFile } from './find';
import { scanSheet, type Asset, type Import } from './scan';

const MB = 1024 * 1024;
export const MAX_SHEETS_BYTES = 4 * MB;
export const MAX_ASSET_BYTES = 64 * MB;
/** Each import counts as often as it is made, so sheets that each import the next twice come to an end. */
export const MAX_IMPORTS = 256;
export const MAX_ASSETS = 1024;
/** It loads nothing, and a font goes on to its next source. */
const NO_FILE = 'about:invalid';
/** pywal always sets it, to `None` if there is no picture. */
const WALLPAPER = '--wallpaper';
const USES_WALLPAPER = /var\(\s*--wallpaper\s*[,)]/;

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
  private readonly parts: (string | (Asset & { sheetPath: string }))[] = [];
  private readonly warnings = new Set<string>();
  private readonly urls = new Set<string>();
  private bytesLeft = MAX_SHEETS_BYTES;
  private imports = 0;
  private assets = 0;

  constructor(private readonly watch: (path: string) => void) {}

  async bundle(path: string): Promise<Bundle> {
    this.watch(path);
    try {
      const stats = await stat(path).catch(nullIfMissing);
      if (stats && !stats.isFile()) throw new Error('it is not a regular file');
      if (stats) await this.addSheet({ path, stats, fragment: '' }, [], []);
    } catch (error) {
      this.warnings.add(`cannot read ${path}: ${(error as Error).message}`);
    }
    const usesWallpaper = this.parts.some((part) => typeof part === 'string' && USES_WALLPAPER.test(part));
    let css = '';
    for (const part of this.parts) {
      if (typeof part === 'string') {
        css += part;
        continue;
      }
      const isUsed = part.property !== WALLPAPER || usesWallpaper;
      const url = cssString(isUsed ? await this.urlOf(part, part.sheetPath) : NO_FILE);
      css += part.isQuoted ? url : `url(${url})`;
    }
    return { css, urls: [...this.urls], warnings: [...this.warnings] };
  }

  private async addSheet(file: FoundFile, conditions: string[], importers: FoundFile[]): Promise<void> {
    const { path, stats } = file;
    if (importers.some((other) => other.stats.ino === stats.ino && other.stats.dev === stats.dev))
      throw new Error('the imports form a loop');
    if (stats.size > this.bytesLeft)
      throw new Error(`the sheets may hold ${MAX_SHEETS_BYTES / MB} MB in all`);
    this.bytesLeft -= stats.size;
    // With these flags, a pipe that has just taken the file's place holds nothing up.
    const text = await readFile(path, { encoding: 'utf8', flag: READ_FLAGS });
    const pieces = scanSheet(text.replace(/^\uFEFF/, ''));

    this.parts.push(conditions.map((rule) => `${rule} {`).join(''));
    for (const piece of pieces) {
      if (typeof piece === 'string') this.parts.push(piece);
      else if (piece.kind === 'asset') this.parts.push({ ...piece, sheetPath: path });
      else if (piece.kind === 'import') await this.addImport(piece, path, [...importers, file]);
      else this.warnings.add(`${path}:${piece.line}: ${piece.message}`);
    }
    this.parts.push('}'.repeat(conditions.length));
  }

  private async addImport(rule: Import, sheetPath: string, importers: FoundFile[]): Promise<void> {
    if (this.imports++ > MAX_IMPORTS) return;
    try {
      if (this.imports > MAX_IMPORTS) throw new Error(`only the first ${MAX_IMPORTS} imports are made`);
      await this.addSheet(await findFile(rule.address, sheetPath, this.watch), rule.conditions, importers);
    } catch (error) {
      this.report('import', rule, sheetPath, error);
    }
  }

  private async urlOf(asset: Asset, sheetPath: string): Promise<string> {
    if (this.assets++ > MAX_ASSETS) return NO_FILE;
    try {
      if (this.assets > MAX_ASSETS)
        throw new Error(`only the first ${MAX_ASSETS} images and fonts are loaded`);
      const { path, stats, fragment } = await findFile(asset.address, sheetPath, this.watch);
      if (stats.size > MAX_ASSET_BYTES) throw new Error(`it is larger than ${MAX_ASSET_BYTES / MB} MB`);
      await access(path, constants.R_OK);
      const url = `${pathToFileURL(path).href}?${stats.ino}-${stats.size}-${stats.ctimeMs}`;
      this.urls.add(url);
      return url + fragment;
    } catch (error) {
      this.report('load', asset, sheetPath, error);
      return NO_FILE;
    }
  }

  private report(verb: string, { address, line }: Import | Asset, sheetPath: string, error: unknown): void {
    const shown = JSON.stringify(address.slice(0, 200));
    this.warnings.add(
      `${sheetPath}:${line}: cannot ${verb} ${shown}: ${(error as Error).message.slice(0, 500)}`,
    );
  }
}
