import { FormatError, type Comparison, type Condition, type Vocabulary } from '../template';
import { describeValue, readAmount, splitWords, takeWord, type Word } from './words';

const MAX_WORDS = 200;
const COMPARISONS: (Comparison | '=')[] = ['<', '<=', '>', '>=', '==', '=', '!=', 'contains'];

/** Reads `percentage < 20 and not charging`. Throws a `FormatError`. */
export function parseCondition(source: string, vocabulary: Vocabulary): Condition {
  const words = splitWords(source);
  if (words.length > MAX_WORDS) throw new FormatError(`has a condition of more than ${MAX_WORDS} words`);

  const joined = (join: 'and' | 'or', part: () => Condition): Condition => {
    const first = part();
    const parts = [first];
    while (takeWord(words, join)) parts.push(part());
    return parts.length > 1 ? { join, parts } : first;
  };
  const whole = (): Condition => joined('or', () => joined('and', single));
  const single = (): Condition => {
    if (takeWord(words, 'not')) return { not: single() };
    if (!takeWord(words, '(')) return comparisonFrom(words, vocabulary);
    const inner = whole();
    if (!takeWord(words, ')')) throw new FormatError('has a "(" that is never closed');
    return inner;
  };

  const condition = whole();
  if (words[0]) throw new FormatError(`has "${words[0].text.slice(0, 60)}" where "and" or "or" belongs`);
  return condition;
}

function comparisonFrom(words: Word[], vocabulary: Vocabulary): Condition {
  const value = words.shift()?.text;
  if (value === undefined) throw new FormatError("has a condition that ends where a value's name belongs");
  const { kind } = describeValue(value, vocabulary);
  const typed = takeWord(words, ...COMPARISONS);
  if (!typed) return { value };
  if (kind === 'flag')
    throw new FormatError(`compares ${value}, which is on or off; write ${value} or not ${value}`);
  const comparison = typed === '=' ? '==' : typed;
  const operand = words.shift();
  if (!operand) throw new FormatError(`has nothing after "${value} ${typed}"`);

  const takesText = kind === 'text' && !/[<>]/.test(comparison);
  if (takesText && (operand.isQuoted || comparison === 'contains'))
    return { value, comparison, operand: operand.text };
  const next = words[0]?.text;
  const hasUnit = /\d$/.test(operand.text) && next !== undefined && !['and', 'or', ')'].includes(next);
  const amount = readAmount(
    hasUnit && kind !== 'text' ? operand.text + words.shift()?.text : operand.text,
    kind,
  );
  if (comparison === 'contains') throw new FormatError(`looks for a text in ${value}, which is a number`);
  if (amount === undefined && !takesText) throw new FormatError(`needs a number after "${value} ${typed}"`);
  return { value, comparison, operand: amount ?? operand.text };
}
