import { FormatError, type Template, type TemplateNode, type Vocabulary } from '../template';
import { parseCondition } from './condition';
import { readSettings, type Settings } from './settings';
import { splitWords } from './words';

export { parseCondition } from './condition';

/** `classic` has only `%name`. `template` adds what stands in braces. */
export type Syntax = 'classic' | 'template';

const MAX_NESTING = 16;
const MAX_BRANCHES = 100;
const BRACES = /\{((?:'[^']*'|"[^"]*"|[^'"{}])*)\}/y;
const KEYWORD = /^\s*(if|elif|else|end|span)(?![^\s(])([^]*)$/;

type Token = { node: TemplateNode } | { keyword: string; rest: string };

/** Compiles a format. The ids of its clickable spans start with `label`. Throws a `FormatError`. */
export function parseFormat(format: string, syntax: Syntax, vocabulary: Vocabulary, label = ''): Template {
  let spanCount = 0;
  const spanOf = ({ marks, buttons }: Settings, children: Template): TemplateNode =>
    Object.keys(buttons).length > 0
      ? { marks: { ...marks, id: `${label}:${spanCount++}` }, buttons, children }
      : { marks, children };

  const tokenOf = (inside: string): Token => {
    const [, keyword, rest = ''] = KEYWORD.exec(inside) ?? [];
    if (keyword) return { keyword, rest };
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
      if (keyword === 'if') nodes.push(branchOf(rest, depth + 1));
      else if (keyword !== 'span') throw new FormatError(`has an {${keyword}} that belongs to nothing`);
      else
        nodes.push(spanOf(readSettings(splitWords(rest), undefined, vocabulary), until(depth + 1, 'end')[0]));
    }
    if (closers.length > 0) throw new FormatError('has an {if} or a {span} without its {end}');
    return [nodes, '', ''];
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

function unmatched(brace: string): string {
  const fault =
    brace === '{' ? 'a "{", or a quote after it, that is never closed' : 'a "}" that closes nothing';
  return `has ${fault}; for the brace itself, write ${brace}${brace}`;
}
