import { FormatError, type SpanNode, type Template, type TemplateNode, type Vocabulary } from '../template';
import { MAX_GAP_PIXELS } from '../text';
import { parseCondition } from './condition';
import { readSettings, type Settings } from './settings';
import { splitWords } from './words';

export { parseCondition } from './condition';

/** `classic` has only `%name`. `template` adds what stands in braces. */
export type Syntax = 'classic' | 'template';

const MAX_NESTING = 16;
export const MAX_BRANCHES = 100;
export const FRAME_MS = { min: 50, max: 3_600_000 };
const BRACES = /\{((?:'[^']*'|"[^"]*"|[^'"{}])*)\}/y;
const KEYWORD = /^\s*(if|elif|else|end|span)(?![^\s(])([^]*)$/;
/** These came later, and count only in a form that no value of the same name could have. */
const NUMBERED = /^\s*(gap|animate)\s+(-?\d+)\s*$/;
const EACH = /^\s*each\s+(\w+)\s*$/;

type Token = { node: TemplateNode } | { keyword: string; rest: string };

/** Compiles a format. The ids of its clickable spans start with `label`. Throws a `FormatError`. */
export function parseFormat(format: string, syntax: Syntax, vocabulary: Vocabulary, label = ''): Template {
  let spanCount = 0;
  const spanOf = ({ marks, buttons }: Settings, children: Template): SpanNode =>
    Object.keys(buttons).length > 0
      ? { marks: { ...marks, id: `${label}:${spanCount++}` }, buttons, children }
      : { marks, children };
  /** `next` and `between`, from the point at which they can mean something. */
  const dividers = new Set<string>();

  const laterTokenOf = (inside: string): Token | undefined => {
    const word = inside.trim();
    if (word === '%') return { node: word };
    if (dividers.has(word)) return { keyword: word, rest: '' };
    const [, keyword, number = ''] = NUMBERED.exec(inside) ?? [];
    if (keyword === 'gap') return { node: { gap: within(number, -MAX_GAP_PIXELS, MAX_GAP_PIXELS, keyword) } };
    const [, each = ''] = EACH.exec(inside) ?? [];
    if (!keyword && !vocabulary.describe(each)?.hasParts) return undefined;
    dividers.add(keyword ? 'next' : 'between');
    return keyword ? { keyword, rest: number } : { keyword: 'each', rest: each };
  };

  const tokenOf = (inside: string): Token => {
    const [, keyword, rest = ''] = KEYWORD.exec(inside) ?? [];
    if (keyword) return { keyword, rest };
    const later = laterTokenOf(inside);
    if (later) return later;
    const [name, ...words] = splitWords(inside);
    if (!name) throw new FormatError('has empty braces; for the braces themselves, write {{}}');
    const settings = readSettings(words, name.text, vocabulary);
    const node = { value: name.text, shape: settings.shape };
    const isPlain = Object.keys({ ...settings.marks, ...settings.buttons }).length === 0;
    return { node: isPlain ? node : spanOf(settings, [node]) };
  };
  const tokens = tokensOf(format, vocabulary, syntax === 'template' ? tokenOf : undefined).reverse();

  /** The nodes up to one of `closers`, which is returned too. */
  const until = (depth: number, ...closers: string[]): [Template, keyword: string, rest: string] => {
    if (depth > MAX_NESTING) throw new FormatError(`nests deeper than the limit of ${MAX_NESTING}`);
    const nodes: TemplateNode[] = [];
    for (let token = tokens.pop(); token; token = tokens.pop()) {
      if ('node' in token) {
        nodes.push(token.node);
        continue;
      }
      const { keyword, rest } = token;
      if (rest.trim() !== '' && (keyword === 'else' || keyword === 'end'))
        throw new FormatError(`has more after {${keyword}; for a further condition, write {elif …}`);
      if (closers.includes(keyword)) return [nodes, keyword, rest];
      nodes.push(enclosed(keyword, rest, depth + 1));
    }
    if (closers.length > 0) throw new FormatError('has an {if} or a {span} without its {end}');
    return [nodes, '', ''];
  };

  const enclosed = (keyword: string, rest: string, depth: number): TemplateNode => {
    if (keyword === 'if') return branchOf(rest, depth);
    if (keyword === 'animate') return animationOf(rest, depth);
    if (keyword === 'each') {
      const [children, closer] = until(depth, 'between', 'end');
      return { each: rest, children, between: closer === 'between' ? until(depth, 'end')[0] : [] };
    }
    if (keyword !== 'span') throw new FormatError(`has an {${keyword}} that belongs to nothing`);
    const settings = readSettings(splitWords(rest), undefined, vocabulary);
    const span = spanOf(settings, until(depth, 'end')[0]);
    return Object.keys(settings.shape).length > 0 ? { ...span, fit: settings.shape } : span;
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

/** A `%` that starts no placeholder stays as typed, and so do braces unless `braced` reads them. */
function tokensOf(format: string, vocabulary: Vocabulary, braced?: (inside: string) => Token): Token[] {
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
    if (value !== undefined) {
      add({ node: { value } });
      at += value.length;
    } else if (!braced || !'{}'.includes(character)) typed += character;
    else if (format[at + 1] === character) typed += format[++at];
    else {
      BRACES.lastIndex = at;
      const [whole, inside = ''] = BRACES.exec(format) ?? [];
      if (!whole) throw new FormatError(unmatched(character));
      add(braced(inside));
      at += whole.length - 1;
    }
  }
  add();
  return tokens;
}

function within(typed: string, min: number, max: number, keyword: string): number {
  if (Number(typed) >= min && Number(typed) <= max) return Number(typed);
  throw new FormatError(`needs a whole number from ${min} to ${max} after ${keyword}`);
}

function unmatched(brace: string): string {
  const fault =
    brace === '{' ? 'a "{", or a quote after it, that is never closed' : 'a "}" that closes nothing';
  return `has ${fault}; for the brace itself, write ${brace}${brace}`;
}
