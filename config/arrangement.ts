// The names in `left`, `center` and `right`.
import { distance } from 'fastest-levenshtein';
import { aliasesOf, typeNamed } from '../blocks/aliases';
import type { BlockConfig } from '../blocks/configured-block';
import type { Config } from './config';
import { defaultConfig } from './default';
import { meantByOtherBars, PARTS } from './hints';
import { didYouMean, quote, type Problems } from './problems';

const SIDES = ['left', 'center', 'right'] as const;
const KEYWORDS = [...PARTS, 'blocks'];

function nameOf({ type, options }: BlockConfig): string {
  return String(options['name'] ?? type);
}

/** What the config says that the block will answer to. The last four options are the `instance` of some types. */
function namesOf(block: BlockConfig): string[] {
  const others = ['instance', 'group', 'interface', 'path', 'pidfile', 'device'].map(
    (name) => block.options[name],
  );
  return [nameOf(block), ...others.filter((name) => typeof name === 'string')];
}

/** The names of the blocks that a list means by their type, as with `clock`. */
function namesByType(typed: string, blocks: readonly BlockConfig[]): string[] {
  if (KEYWORDS.includes(typed) || blocks.some((block) => namesOf(block).includes(typed))) return [];
  return blocks.filter(({ type, user }) => type === (user ? typed : typeNamed(typed))).map(nameOf);
}

/** The lists, with the names of its blocks after each type. The type stays, since a status command may have a block of that name. */
export function listsByName({ bar, blocks }: Config): Config['bar'] {
  const listed = SIDES.flatMap((side) => bar[side] ?? []);
  const expand = (typed: string): string[] => [
    typed,
    ...namesByType(typed, blocks).filter((name) => !listed.includes(name)),
  ];
  return Object.fromEntries(SIDES.flatMap((side) => (bar[side] ? [[side, bar[side].flatMap(expand)]] : [])));
}

/** Reports each name that matches nothing. */
export function checkArrangement(
  { bar, blocks }: Config,
  lineOf: (option: string) => number,
  problems: Problems,
): void {
  const known = [...KEYWORDS, ...blocks.flatMap(namesOf), ...blocks.flatMap(({ type }) => aliasesOf(type))];
  // A status command gives the blocks of a file that has none, and a script's JSON may name its block.
  const isOpen =
    blocks === defaultConfig.blocks || blocks.some(({ options }) => options['format'] === 'json');
  for (const side of SIDES) {
    for (const typed of bar[side] ?? []) {
      if (known.includes(typed) || namesByType(typed, blocks).length > 0) continue;
      // An instance such as `wlan0` or `default.Master.0` is known only once the bar runs.
      if (/\d|^[/~]/.test(typed) && !typed.includes('#')) continue;
      const cause = `${side} has ${quote(typed)}, which is no block or part of this bar`;
      const hint = hintFor(typed, blocks, known);
      if (!isOpen || isSlip(typed, known)) problems.ignore(lineOf(side), cause + hint);
      else problems.warn(lineOf(side), `${cause}, unless a command gives it${hint}`);
    }
  }
}

function hintFor(typed: string, blocks: readonly BlockConfig[], known: readonly string[]): string {
  const meant = meantByOtherBars(typed);
  if (meant === undefined) return didYouMean(typed, known) || `; there are ${[...new Set(known)].join(', ')}`;
  if (PARTS.includes(meant) || blocks.some(({ type }) => type === meant)) return `; did you mean "${meant}"?`;
  return `; add a [[block]] with type = "${meant}"${typeNamed(typed) ? '' : ', and list that'}`;
}

/** Whether the name is so near to a known one, or so plainly another bar's, that no command would give it. */
function isSlip(typed: string, known: readonly string[]): boolean {
  const word = typed.toLowerCase();
  const sorted = (name: string): string => name.split('').sort().join('');
  const isNear = (name: string): boolean => distance(word, name) <= 1 || sorted(word) === sorted(name);
  return known.some(isNear) || (typed.includes('/') && meantByOtherBars(typed) !== undefined);
}
