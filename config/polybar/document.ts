import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { MAX_INCLUDED_FILES, MAX_NESTING, MAX_TOTAL_BYTES } from '../limits';
import { ConfigError, quote, type Problems } from '../problems';
import { readBytes } from '../read-bytes';
import { requireUtf8, textOf } from '../text';
import { configHome, expandHome } from '../../system/folders';

export interface Place {
  file: string;
  line: number;
}

/** A key's value, unquoted, with its reference not yet followed. */
export interface Entry extends Place {
  value: string;
}

export interface WrittenSection extends Place {
  entries: Map<string, Entry>;
}

export type Document = Map<string, WrittenSection>;

export interface Surroundings {
  problems: Problems;
  /** Is told of each further file or folder that the config depends on, also of a missing one. */
  dependsOn(path: string): void;
}

const NAME = /^[^\s"'=;#[\](){}:.$\\%]+$/;

/** The sections of an INI file and of all that it includes. */
export function parseDocument(text: string, file: string, surroundings: Surroundings): Document {
  const parser = new Parser(surroundings);
  parser.parse(text, file, [identityOf(file)]);
  return parser.document;
}

/** What follows a prefix such as `bar/` in the names of sections. */
export function namesOf(document: Document, prefix: string): string[] {
  return [...document.keys()].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : []));
}

/** Expands `~` and `$VARIABLE`. A relative path starts at the file that names it. */
export function expandPath(typed: string, namedIn: string): string {
  const path = expandHome(typed).replace(
    /^\$(?:(\w+)|\{(\w+)\})/,
    (whole: string, bare?: string, braced?: string) => {
      const name = bare ?? braced ?? '';
      const fallback = name === 'XDG_CONFIG_HOME' ? configHome() : whole;
      return (Object.hasOwn(process.env, name) && process.env[name]) || fallback;
    },
  );
  return resolve(dirname(namedIn), path);
}

class Parser {
  readonly document: Document = new Map();
  /** An included file carries on in the section that includes it, and the other way round. */
  private section: WrittenSection | undefined;
  private includedFiles = 0;
  private includedBytes = 0;

  constructor(private readonly surroundings: Surroundings) {}

  parse(text: string, file: string, chain: readonly string[]): void {
    for (const [index, untrimmed] of text.split('\n').entries()) {
      const line = trimBlanks(untrimmed);
      const place = { file, line: index + 1 };
      if (line.trim() === '' || /^[;#]/.test(line)) continue;
      // A comment may follow a header, but not a value.
      requireUtf8(/^\[[^\]]*\]/.exec(line)?.[0] ?? line, place.line, this.surroundings.problems.about(file));
      if (line.startsWith('[')) this.startSection(line, place);
      else this.readKey(line, place, chain);
    }
  }

  private startSection(line: string, place: Place): void {
    const [, name = ''] = /^\[([^\]]*)\]\s*(?:[;#].*)?$/s.exec(line) ?? [];
    if (!NAME.test(name)) this.fail(place, `${quote(line)} is not a section's name, such as [module/date]`);
    this.section = this.document.get(name) ?? { ...place, entries: new Map() };
    this.document.set(name, this.section);
  }

  private readKey(line: string, place: Place, chain: readonly string[]): void {
    const equals = line.indexOf('=');
    if (equals < 0) return this.fail(place, `expected key = value, not ${quote(line)}`);
    const key = line.slice(0, equals).trim();
    const value = unquote(trimBlanks(line.slice(equals + 1)));
    if (!NAME.test(key)) return this.fail(place, `${quote(key)} is not a key's name`);
    if (key === 'include-file') return this.includeFile(expandPath(value, place.file), place, chain);
    if (key === 'include-directory') return this.includeFolder(expandPath(value, place.file), place, chain);
    if (!this.section) return this.fail(place, `${quote(key)} stands above the first section`);
    const earlier = this.section.entries.get(key);
    if (earlier) {
      const where = earlier.file === place.file ? `line ${earlier.line}` : `${earlier.file}:${earlier.line}`;
      return this.fail(place, `${quote(key)} is already set in this section, at ${where}`);
    }
    this.section.entries.set(key, { ...place, value });
  }

  private includeFolder(folder: string, place: Place, chain: readonly string[]): void {
    this.surroundings.dependsOn(folder);
    let paths: string[];
    try {
      paths = readdirSync(folder)
        .sort()
        .map((name) => join(folder, name))
        .filter(isFile);
    } catch (error) {
      const isDenied = (error as NodeJS.ErrnoException).code === 'EACCES';
      return this.fail(
        place,
        `cannot include ${folder}: ${isDenied ? 'permission denied' : 'no such folder'}`,
      );
    }
    for (const path of paths) this.includeFile(path, place, chain);
  }

  private includeFile(path: string, place: Place, chain: readonly string[]): void {
    const identity = identityOf(path);
    if (chain.includes(identity)) {
      const loop = [...chain.slice(chain.indexOf(identity)), identity];
      return this.fail(place, `the includes form a loop: ${loop.join(' → ')}`);
    }
    if (chain.length > MAX_NESTING) this.giveUp(place, `includes are nested more than ${MAX_NESTING} deep`);
    if (++this.includedFiles > MAX_INCLUDED_FILES)
      this.giveUp(place, `more than ${MAX_INCLUDED_FILES} files are included`);
    this.surroundings.dependsOn(path);
    let bytes: Buffer;
    try {
      bytes = readNamedFile(path);
    } catch (error) {
      return this.fail(place, `cannot include ${(error as Error).message}`);
    }
    if ((this.includedBytes += bytes.length) > MAX_TOTAL_BYTES)
      this.giveUp(place, `the included files hold more than ${MAX_TOTAL_BYTES / 1024} KiB`);
    this.parse(textOf(bytes), path, [...chain, identity]);
  }

  private fail({ file, line }: Place, cause: string): void {
    this.surroundings.problems.about(file).error(line, cause);
  }

  private giveUp(place: Place, cause: string): void {
    this.fail(place, cause);
    this.surroundings.problems.conclude();
  }
}

/** A file that a config names. It may not be a pipe, since each could hold the reader up anew. */
export function readNamedFile(path: string): Buffer {
  const stats = inspect(path);
  if (stats?.isDirectory()) throw new ConfigError(`${path}: is a folder`);
  if (stats && !stats.isFile() && path !== '/dev/null')
    throw new ConfigError(`${path}: is a pipe or a device, not a file`);
  return readBytes(path);
}

/** A no-break or wide space at either end belongs to the value. */
function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && ' \t\v\f'.includes(text.charAt(start))) start++;
  while (end > start && ' \t\v\f'.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function unquote(typed: string): string {
  const value = typed.replaceAll('\\\\', '\\');
  return value.length >= 2 && value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value;
}

function identityOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function inspect(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isFile(path: string): boolean {
  return inspect(path)?.isFile() ?? false;
}
