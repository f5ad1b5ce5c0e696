import { blockTypes } from '../blocks/registry';
import { childrenOf, type Template, type Vocabulary } from '../format/template';
import { didYouMean, quote } from './problems';

/** A lower-case or capitalised word. `50%off`, `%%x`, `%CPU` and the `%20` of an address are no attempts at a placeholder. */
const ATTEMPT = /(?<![\d%])%((?:(?!20)\d*[a-z]|[A-Z])[a-z]\w*)/g;

function isValueOfAnyType(name: string): boolean {
  return Object.values(blockTypes).some(({ values }) => Object.hasOwn(values, name));
}

/** The `%words` of a compiled format that were meant as placeholders, and are none. */
function strayWords(template: Template, vocabulary: Vocabulary): string[] {
  return template.flatMap((node, at) => {
    if (typeof node === 'string') return [...node.matchAll(ATTEMPT)].map(([, word = '']) => word);
    if (!('value' in node)) return strayWords(childrenOf(node), vocabulary);
    // On a disk, `%available` reads as `%avail` and "able". A unit may follow a name, as in `%usedGB`.
    const next = template[at + 1];
    const [rest = ''] = (!node.shape && typeof next === 'string' && /^\w+/.exec(next)) || [];
    const word = node.value + rest;
    // Any letters may follow a clock's conversion, as in `%dth`, but for those of `%time`.
    if (node.value.length === 1) return vocabulary.names.includes(word) && rest ? word : [];
    return rest && (isValueOfAnyType(word) || /^_[a-z]/.test(rest)) ? word : [];
  });
}

function hintFor(word: string, vocabulary: Vocabulary): string {
  if (word === 'time' && vocabulary.names.includes(word)) return '; it needs format_time';
  const names = vocabulary.names.filter((name) => name !== '%' && name !== 'NAME');
  const spelled = (some: string[]): string[] => some.map((name) => `%${name}`);
  const shares = names.filter((name) => vocabulary.describe(name)?.kind === 'percent');
  if (/^(perc|util)/i.test(word) && shares.length > 0) {
    const likeliest = shares.includes('percentage') ? ['percentage'] : shares;
    return `; did you mean ${spelled(likeliest).map(quote).join(' or ')}?`;
  }
  return (
    didYouMean(word, names).replace('"', '"%') ||
    `; there are ${spelled(names).join(', ') || 'none'}. For a percent sign, write {%}`
  );
}

/** What is wrong with each unknown placeholder, as the rest of "`option` …". */
export function placeholderFaults(template: Template, vocabulary: Vocabulary): string[] {
  return strayWords(template, vocabulary).map(
    (word) => `has the unknown placeholder ${quote(`%${word}`)}${hintFor(word, vocabulary)}`,
  );
}
