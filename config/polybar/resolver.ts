import { MAX_INHERITED_KEYS, MAX_NESTING, MAX_RESOLVED_CHARACTERS, MAX_VALUE_CHARACTERS } from '../limits';
import { didYouMean, quote } from '../problems';
import { badLineOf, textOf } from '../text';
import {
  expandPath,
  readNamedFile,
  type Document,
  type Entry,
  type Place,
  type Surroundings,
} from './document';
import { currentResources, parseResources, type LookUpResource } from './resources';

/** A value, or why a reference leads to none. */
type Found = string | { missing: string };

/** Follows `inherit` and `${…}`, only as far as it is asked: a fault in an unused section harms nothing. */
export class Resolver {
  /** The entries that a reference has led to, which are thereby in use. */
  readonly referred = new Set<Entry>();
  private readonly inherited = new Map<string, ReadonlyMap<string, Entry>>();
  private readonly inheriting: string[] = [];
  private readonly outside = new Map<string, string | undefined>();
  private readonly reported = new Set<string>();
  /** A small file can ask for the same keys and texts very many times. */
  private inheritedKeys = 0;
  private resolvedCharacters = 0;
  private hasMissedVariable = false;
  private resources: LookUpResource | undefined;

  constructor(
    readonly document: Document,
    /** The section of the chosen bar. */
    private readonly root: string,
    private readonly surroundings: Surroundings,
  ) {}

  /** Stands in for the place of a section that is not there. */
  get origin(): Place {
    return this.document.get(this.root) ?? { file: this.surroundings.problems.file, line: 1 };
  }

  report(level: 'warn' | 'error', { file, line }: Place, cause: string): void {
    // A key may be read many times, and each would count towards the limit.
    const problem = `${file}:${line}: ${cause}`;
    if (this.reported.has(problem)) return;
    this.reported.add(problem);
    this.surroundings.problems.about(file)[level](line, cause);
  }

  /** A section's own entries, and those that it inherits. */
  entriesOf(section: string): ReadonlyMap<string, Entry> {
    const known = this.inherited.get(section);
    if (known) return known;
    const entries = new Map(this.document.get(section)?.entries);
    this.inherited.set(section, entries);
    this.inheriting.push(section);
    for (const [key, entry] of this.document.get(section)?.entries ?? []) {
      if (!isInherit(key)) continue;
      for (const base of this.valueOf(section, key)?.match(/\S+/g) ?? []) {
        for (const [name, value] of this.baseEntries(base, entry)) {
          if (++this.inheritedKeys > MAX_INHERITED_KEYS)
            this.giveUp(entry, `more than ${MAX_INHERITED_KEYS} keys are inherited`);
          if (!entries.has(name) && !isInherit(name)) entries.set(name, value);
        }
      }
    }
    this.inheriting.pop();
    return entries;
  }

  /** `undefined` if the key is not set, or after a warning if it is too long or its reference leads nowhere. */
  valueOf(section: string, key: string, { needsEnvironment = false } = {}): string | undefined {
    const entry = this.entriesOf(section).get(key);
    if (!entry) return undefined;
    this.hasMissedVariable = false;
    const found = this.follow(entry, section, [`${section}.${key}`]);
    if (needsEnvironment && this.hasMissedVariable) return undefined;
    if (typeof found === 'string' && found.length <= MAX_VALUE_CHARACTERS) return found;
    const cause =
      typeof found === 'string' ? `it has more than ${MAX_VALUE_CHARACTERS} characters` : found.missing;
    this.report('warn', entry, `${key} is ignored: ${cause}`);
    return undefined;
  }

  resource(name: string): string | undefined {
    return (this.resources ??= parseResources(currentResources()))(name);
  }

  private giveUp(place: Place, cause: string): void {
    this.report('error', place, cause);
    this.surroundings.problems.conclude();
  }

  private baseEntries(base: string, place: Place): Iterable<[string, Entry]> {
    const { inheriting, document } = this;
    if (inheriting.includes(base)) {
      const loop = [...inheriting.slice(inheriting.indexOf(base)), base];
      this.report('error', place, `inherit forms a loop: ${loop.join(' → ')}`);
    } else if (inheriting.length > MAX_NESTING)
      this.report('error', place, `inherit is nested more than ${MAX_NESTING} deep`);
    else if (document.has(base)) return this.entriesOf(base);
    else {
      const hint = didYouMean(base, [...document.keys()]);
      this.report('error', place, `there is no section ${quote(base)} to inherit${hint}`);
    }
    return [];
  }

  /** As in polybar, a reference is a whole value: one inside a longer text stays as typed. */
  private follow(entry: Entry, section: string, trail: readonly string[]): Found {
    const { value } = entry;
    this.count(value, entry);
    if (!value.startsWith('${') || !value.endsWith('}')) return value;
    const [, source, name = '', fallback] =
      /^(?:(env|xrdb|file):)?([^:]*)(?::(.*))?$/s.exec(value.slice(2, -1)) ?? [];
    const found = source
      ? this.readOutside(source, name, entry)
      : this.followLocal(name, entry, section, trail);
    if (source && typeof found === 'string') this.count(found, entry);
    if (typeof found === 'string' && badLineOf(found) !== undefined)
      this.giveUp(entry, `what ${quote(value)} stands for is not UTF-8; save its file as UTF-8`);
    if (found !== undefined) return found;
    this.hasMissedVariable ||= source === 'env';
    if (fallback === undefined)
      return { missing: `${quote(value)} ${source === 'file' ? 'cannot be read' : 'is not set'}` };
    if (trail.length > MAX_NESTING) return fallback;
    return this.follow({ ...entry, value: fallback }, section, [...trail, name]);
  }

  private count(text: string, place: Place): void {
    if ((this.resolvedCharacters += text.length) > MAX_RESOLVED_CHARACTERS)
      this.giveUp(place, `the bar's values come to more than ${MAX_RESOLVED_CHARACTERS / 1024} KiB`);
  }

  private followLocal(name: string, from: Place, self: string, trail: readonly string[]): Found | undefined {
    const [, typed = '', key = ''] = /^([^.]*)\.(.*)$/s.exec(name) ?? [];
    const section = typed === 'self' ? self : typed === 'root' || typed === 'BAR' ? this.root : typed;
    const target = this.document.has(section) ? this.entriesOf(section).get(key) : undefined;
    if (!target) return undefined;
    this.referred.add(target);
    const step = `${section}.${key}`;
    if (trail.includes(step)) {
      const loop = [...trail.slice(trail.indexOf(step)), step];
      this.report('error', from, `the references form a loop: ${loop.join(' → ')}`);
    } else if (trail.length > MAX_NESTING)
      this.report('error', from, `references are nested more than ${MAX_NESTING} deep`);
    else return this.follow(target, section, [...trail, step]);
    return '';
  }

  private readOutside(source: string, name: string, { file }: Place): string | undefined {
    if (source === 'env') return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    if (source === 'xrdb') return this.resource(name);
    const path = expandPath(name, file);
    if (!this.outside.has(path)) this.outside.set(path, readValueFile(path));
    return this.outside.get(path);
  }
}

/** Before polybar 3.5, a second base needed a key such as `inherit2`. */
export function isInherit(key: string): boolean {
  return key.startsWith('inherit');
}

function readValueFile(path: string): string | undefined {
  try {
    return textOf(readNamedFile(path)).replace(/^\n+|(?<!\n)\n+$/g, '');
  } catch {
    return undefined;
  }
}
