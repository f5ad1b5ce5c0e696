import type { Files } from './files';

const MAX_MATCHES = 1000;
/** An escaped character, a bracket expression, or any one character. */
const TOKEN = /\\.|\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]|./gsu;
const CLASSES: Partial<Record<string, string>> = {
  '[:alnum:]': '0-9A-Za-z',
  '[:alpha:]': 'A-Za-z',
  '[:digit:]': '0-9',
  '[:lower:]': 'a-z',
  '[:print:]': ' -~',
  '[:upper:]': 'A-Z',
  '[:xdigit:]': '0-9A-Fa-f',
};

function tokenTest(token: string): (character: string) => boolean {
  if (token === '?') return () => true;
  if (!token.startsWith('[') || token === '[') {
    const literal = token.replace(/^\\(?=.)/su, '');
    return (character) => character === literal;
  }
  const isNegated = /^\[[!^]/.test(token);
  const members = token.slice(isNegated ? 2 : 1, -1).replace(/\[:\w+:\]/g, (name) => CLASSES[name] ?? '');
  const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)];
  return (character) =>
    ranges.some(([, low = '', high = low]) => character >= low && character <= high) !== isNegated;
}

/** Whether a file name fits a shell pattern. Not a regular expression, where many stars take exponential time. */
export function fitsPattern(name: string, pattern: string): boolean {
  if (name.startsWith('.') && !pattern.startsWith('.')) return false;
  const characters = Array.from(name);
  // Whether the tokens so far fit the name's first 0, 1, 2 … characters.
  let fits = [true, ...characters.map(() => false)];
  for (const token of pattern.match(TOKEN) ?? []) {
    const before = fits;
    const shortest = before.indexOf(true);
    if (shortest < 0) return false;
    const test = tokenTest(token);
    fits =
      token === '*'
        ? before.map((_, length) => length >= shortest)
        : [false, ...characters.map((character, index) => before[index] === true && test(character))];
  }
  return fits.at(-1) === true;
}

/** The paths that a pattern with `*`, `?` or `[…]` may name, sorted. Only the parts with wildcards are looked up. */
export async function expandGlob(files: Files, pattern: string): Promise<string[]> {
  let prefixes = [''];
  for (const part of pattern.split('/')) {
    const next: string[] = [];
    for (const prefix of prefixes) {
      const listed = /[*?[]/.test(part) ? await files.list(prefix || '.').catch(() => []) : undefined;
      const names = listed?.filter((name) => fitsPattern(name, part)).toSorted() ?? [part];
      for (const name of names) next.push(`${prefix}${name}/`);
    }
    prefixes = next.slice(0, MAX_MATCHES);
  }
  return prefixes.map((prefix) => prefix.slice(0, -1));
}
