import { distance } from 'fastest-levenshtein';
import { startOf } from '../system/data/characters';
import type { FormatError } from '../format/template';
import { MAX_LISTED, MAX_PROBLEMS } from './limits';

const MAX_QUOTED_CHARACTERS = 60;

interface Problem {
  file: string;
  line: number;
  cause: string;
  kind: 'error' | 'ignored' | 'warning';
}

/** A name that Lintel does not know where it stands. The bar runs without it, but `config check` fails. */
export interface Ignored {
  /** `file:line: cause`. */
  message: string;
}

/** What is wrong with a config that can be used all the same. */
export interface Remarks {
  /** Each is `file:line: cause`. */
  warnings: string[];
  ignored: Ignored[];
}

/** A config that cannot be used. The message has one `file:line: cause` line for each error. */
export class ConfigError extends Error {
  constructor(
    message: string,
    readonly warnings: readonly string[] = [],
  ) {
    super(message);
  }
}

/** Gathers what is wrong with one file, so that a single run reports all of it. */
export class Problems {
  constructor(
    readonly file: string,
    private readonly found: Problem[] = [],
  ) {}

  /** Gathers into the same list for a file that this one includes. */
  about(file: string): Problems {
    return new Problems(file, this.found);
  }

  get hasErrors(): boolean {
    return this.found.some(({ kind }) => kind === 'error');
  }

  error(line: number, cause: string): void {
    this.add({ file: this.file, line, cause, kind: 'error' });
  }

  warn(line: number, cause: string): void {
    this.add({ file: this.file, line, cause, kind: 'warning' });
  }

  ignore(line: number, cause: string): void {
    this.add({ file: this.file, line, cause, kind: 'ignored' });
  }

  /** Throws if there was an error. */
  conclude(): Remarks {
    const warnings = this.list('warning');
    if (this.hasErrors)
      throw new ConfigError([...this.list('error'), ...this.list('ignored')].join('\n'), warnings);
    const ignored = this.sorted('ignored').slice(0, MAX_LISTED);
    return { warnings, ignored: ignored.map((one) => ({ message: spell(one) })) };
  }

  private add(problem: Problem): void {
    if (this.found.push(problem) <= MAX_PROBLEMS) return;
    const verdict = `${this.file}: has more than ${MAX_PROBLEMS} problems; is it a config?`;
    throw new ConfigError([...this.list('error'), verdict].join('\n'), this.list('warning'));
  }

  private sorted(kind: Problem['kind']): Problem[] {
    const files = [...new Set([this.file, ...this.found.map(({ file }) => file)])];
    return this.found
      .filter((problem) => problem.kind === kind)
      .sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line);
  }

  private list(kind: Problem['kind']): string[] {
    const lines = [...new Set(this.sorted(kind).map(spell))];
    if (lines.length <= MAX_LISTED) return lines;
    return [...lines.slice(0, MAX_LISTED), `${this.file}: and ${lines.length - MAX_LISTED} more`];
  }
}

function spell({ file, line, cause }: Problem): string {
  return `${file}:${line}: ${cause}`;
}

/** A piece of the user's file, made fit for a one-line message. */
export function quote(text: string): string {
  const isLong = text.length > MAX_QUOTED_CHARACTERS;
  return JSON.stringify(isLong ? `${startOf(text, MAX_QUOTED_CHARACTERS)}…` : text);
}

/** The end of a message that names the likeliest candidate, or nothing if none is close. */
export function didYouMean(typed: string, candidates: readonly string[]): string {
  if (typed.length > MAX_QUOTED_CHARACTERS) return '';
  const word = typed.toLowerCase();
  let best: string | undefined;
  let bestEdits = Math.max(word.length > 3 ? 2 : 1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(word, candidate.toLowerCase());
    if (edits < bestEdits) [best, bestEdits] = [candidate, edits];
  }
  // A shortened name, such as `temp`, is likelier than two slips.
  if (word.length >= 3 && (best === undefined || bestEdits > 1)) {
    best = candidates.find((candidate) => candidate.includes(word)) ?? best;
  }
  return best === undefined ? '' : `; did you mean ${quote(best)}?`;
}

/** What is wrong in a format, with a hint: the rest of "`option` …". */
export function formatFault({ message, unknown }: FormatError): string {
  if (!unknown) return message;
  const { typed, candidates } = unknown;
  return message + (didYouMean(typed, candidates) || `; there are ${candidates.join(', ') || 'none'}`);
}
