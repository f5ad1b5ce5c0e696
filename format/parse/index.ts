import {
  FormatError,
  unknownName,
  type SpanNode,
  type Template,
  type TemplateNode,
  type Vocabulary,
} from '../template';
import { MAX_GAP_PIXELS } from '../text';
import { parseCondition } from './condition';
import { readSettings, type Settings } from './settings';
import { splitWords } from './words';

export { parseCondition } from './condition';

const MAX_NESTING = 16;
export const MAX_BRANCHES = 100;
export const FRAME_MS = { min: 50, max: 3_600_000 };
const KEYWORDS = ['if', 'elif', 'else', 'end', 'span', 'gap', 'animate', 'next', 'each', 'between', '%'];
const OPENING = /\{\s*([^\s(){}'"]+)/y;
const BRACES = /\{((?:'[^']*'|"[^"]*"|[^'"{}])*)\}/y;
/** As in `%{r}` or `%{F#f00}`, which a status line passes on. */
const LEMONBAR_TAG = /^([lcr]$|[ABFORSTUou](?![A-Za-z_]))/;

/** What stands in a pair of braces: its first word, and the rest. */
interface Field {
  word: string;
  rest: string;
}

/**
 * Compiles a format. The ids of its clickable spans start with `label`. Throws a `FormatError`. Braces around a word
 * that is not known stay as typed if `onUnknown` returns.
 */
export function parseFormat(
  format: string,
  vocabulary: Vocabulary,
  label = '',
  onUnknown = (error: FormatError): void => {
    throw error;
  },
): Template {
  const tokens = tokensOf(format, vocabulary, onUnknown).reverse();
  let spanCount = 0;
  const spanOf = ({ marks, buttons }: Settings, children: Template): SpanNode =>
    Object.keys(buttons).length > 0
      ? { marks: { ...marks, id: `${label}:${spanCount++}` }, buttons, children }
      : { marks, children };

  /** The nodes up to one of `closers`, which is returned too. */
  const until = (depth: number, ...closers: string[]): [Template, keyword: string, rest: string] => {
    if (depth > MAX_NESTING) throw new FormatError(`nests deeper than the limit of ${MAX_NESTING}`);
    const nodes: TemplateNode[] = [];
    for (let token = tokens.pop(); token; token = tokens.pop()) {
      if ('node' in token) {
        nodes.push(token.node);
        continue;
      }
      const { word, rest } = token;
      if (rest !== '' && (word === 'else' || word === 'end'))
        throw new FormatError(`has more after {${word}; for a further condition, write {elif …}`);
      if (closers.includes(word) && (rest === '' || word === 'elif')) return [nodes, word, rest];
      nodes.push(nodeOf(token, depth + 1));
    }
    if (closers.length > 0) throw new FormatError('has an {if} or a {span} without its {end}');
    return [nodes, '', ''];
  };

  const nodeOf = ({ word, rest }: Field, depth: number): TemplateNode => {
    if (word === '%' && rest === '') return word;
    if (word === 'if') return branchOf(rest, depth);
    if (word === 'span') {
      const settings = readSettings(splitWords(rest), undefined, vocabulary);
      const span = spanOf(settings, until(depth, 'end')[0]);
      return Object.keys(settings.shape).length > 0 ? { ...span, fit: settings.shape } : span;
    }
    if (/^(elif|else|end)$/.test(word)) throw new FormatError(`has an {${word}} that belongs to nothing`);
    // In any other form, these words may be values of a user's block.
    const isNumbered = /^-?\d+$/.test(rest);
    if (word === 'gap' && isNumbered) return { gap: within(rest, -MAX_GAP_PIXELS, MAX_GAP_PIXELS, word) };
    if (word === 'animate' && isNumbered) return animationOf(rest, depth);
    if (word === 'each' && vocabulary.describe(rest)?.hasParts) {
      const [children, closer] = until(depth, 'between', 'end');
      return { each: rest, children, between: closer === 'between' ? until(depth, 'end')[0] : [] };
    }
    const settings = readSettings(splitWords(rest), word, vocabulary);
    const node = { value: word, shape: settings.shape };
    const isPlain = Object.keys({ ...settings.marks, ...settings.buttons }).length === 0;
    return isPlain ? node : spanOf(settings, [node]);
  };

  const animationOf = (pace: string, depth: number): TemplateNode => {
    const frames: Template[] = [];
    for (let closer = 'next'; closer === 'next';)
      [frames[frames.length], closer] = until(depth, 'next', 'end');
    return { frames, frameMs: within(pace, FRAME_MS.min, FRAME_MS.max, 'animate') };
  };

  const branchOf = (source: string, depth: number, branches = 0): TemplateNode => {
    if (branches > MAX_BRANCHES) throw new FormatError(`has more than ${MAX_BRANCHES} {elif} in one {if}`);
    const condition = parseCondition(source, vocabulary);
    const [children, keyword, rest] = until(depth, 'elif', 'else', 'end');
    if (keyword === 'elif') return { condition, children, otherwise: [branchOf(rest, depth, branches + 1)] };
    return { condition, children, otherwise: keyword === 'else' ? until(depth, 'end')[0] : [] };
  };

  return until(0)[0];
}

type Token = { node: TemplateNode } | Field;

/** A `%` or a brace that starts no known name stays as typed. */
function tokensOf(format: string, vocabulary: Vocabulary, onUnknown: (error: FormatError) => void): Token[] {
  const tokens: Token[] = [];
  let typed = '';
  const add = (...token: Token[]): void => {
    if (typed !== '') tokens.push({ node: typed });
    typed = '';
    tokens.push(...token);
  };
  for (let at = 0; at < format.length; at++) {
    const character = format.charAt(at);
    const value = character === '%' ? vocabulary.placeholderAt(format, at + 1) : undefined;
    OPENING.lastIndex = BRACES.lastIndex = at;
    const [opening = '', word = ''] = OPENING.exec(format) ?? [];
    const isTag = word !== '' && typed.endsWith('%') && LEMONBAR_TAG.test(word);
    if (value !== undefined) {
      add({ node: { value } });
      at += value.length;
    } else if ('{}'.includes(character) && format[at + 1] === character) typed += format[++at];
    else if (word && !isTag && (KEYWORDS.includes(word) || vocabulary.describe(word))) {
      const [whole] = BRACES.exec(format) ?? [];
      if (!whole)
        throw new FormatError(
          'has a "{", or a quote after it, that is never closed; for the brace itself, write {{',
        );
      add({ word, rest: whole.slice(opening.length, -1).trim() });
      at += whole.length - 1;
    } else {
      if (/^\w/.test(word) && !isTag) onUnknown(unknownName('value', word, vocabulary.names));
      typed += character;
    }
  }
  add();
  return tokens;
}

function within(typed: string, min: number, max: number, keyword: string): number {
  if (Number(typed) >= min && Number(typed) <= max) return Number(typed);
  throw new FormatError(`needs a whole number from ${min} to ${max} after ${keyword}`);
}
