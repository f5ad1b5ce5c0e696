import { CssSyntaxError, parse, type ChildNode, type Root } from 'postcss';
import parseLeniently from 'postcss-safe-parser';
import parseValue, { type Node as ValueNode } from 'postcss-value-parser';
import { badLineOf, NOT_UTF8, textOf } from '../../../config/text';

export interface Sheet {
  root: Root;
  /** Only the first, since a slip spoils what follows it. */
  fault?: { line: number; cause: string };
}

export interface Import {
  address: string;
  /** The rules that its content goes in, innermost first. */
  conditions: { name: string; params: string }[];
}

const LAST_CODE_POINT = 0x10ffff;

/** Parses what it can. All else is left out, so that it cannot spoil the sheet that imports this one. */
export function parseSheet(bytes: Buffer, path: string): Sheet {
  const text = textOf(bytes);
  // Otherwise a comment could make postcss open a source map.
  const options = { from: path, map: false };
  let root: Root;
  let slip: Sheet['fault'];
  try {
    root = parse(text, options);
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error;
    slip = {
      line: error.line ?? 1,
      cause: error.reason.replace(/^\w/, (first) => first.toLowerCase()).slice(0, 200),
    };
    root = parseLeniently(text, options) as Root;
  }
  let badBytes: Sheet['fault'];
  // The lenient parser keeps what it does not understand between the nodes.
  root.raws.after = '';
  root.walk((node) => {
    Object.assign(node.raws, { before: '', after: '', ownSemicolon: '' });
    const own = ownTextOf(node);
    const bad = badLineOf(own);
    // What is open takes in all that follows, so it is the last.
    const isOpen = 'unclosed' in (parseValue(own).nodes.at(-1) ?? {});
    if (isOpen) slip ??= { line: lineOf(node), cause: 'unclosed bracket or quote' };
    if (bad !== undefined) badBytes ??= { line: lineOf(node) + bad, cause: NOT_UTF8 };
    if (bad !== undefined || isOpen || node.type === 'comment') node.remove();
  });
  return { root, fault: badBytes ?? slip };
}

export function lineOf(node: ChildNode): number {
  return node.source?.start?.line ?? 1;
}

/** Without its comments and children. */
function ownTextOf(node: ChildNode): string {
  if (node.type === 'decl') return `${node.prop} ${node.value}`;
  if (node.type === 'atrule') return `${node.name} ${node.params}`;
  return node.type === 'rule' ? node.selector : '';
}

/** Of `ADDRESS layer(NAME) supports(CONDITION) MEDIA`, in which all but the address may be left out. */
export function parseImport(params: string): Import | undefined {
  const [first, ...terms] = parseValue(params).nodes.filter(
    ({ type }) => type !== 'space' && type !== 'comment',
  );
  const address = first?.type === 'string' ? first : argumentsOf(first, 'url')[0];
  // Without its semicolon, it runs on into the next rule.
  if (!address || terms.some(({ value }) => value.startsWith('@'))) return undefined;
  const conditions: Import['conditions'] = [];
  const take = (name: string): string | undefined => {
    if (terms[0]?.value.toLowerCase() !== name) return undefined;
    const term = terms.shift();
    return term?.type === 'function' ? parseValue.stringify(term.nodes) : '';
  };
  const [layer, supports] = [take('layer'), take('supports')];
  if (layer !== undefined) conditions.push({ name: 'layer', params: layer });
  if (terms[0]) conditions.push({ name: 'media', params: params.slice(terms[0].sourceIndex) });
  if (supports !== undefined) conditions.push({ name: 'supports', params: `(${supports})` });
  return { address: unescaped(address.value), conditions };
}

/** Gives a declaration's value with the addresses of its images and fonts replaced. */
export async function replaceAddresses(
  value: string,
  replace: (address: string) => Promise<string>,
): Promise<string> {
  const parsed = parseValue(value);
  const found: ValueNode[] = [];
  parsed.walk((node) => {
    const images = argumentsOf(node, 'image-set', '-webkit-image-set').filter(
      ({ type }) => type === 'string',
    );
    found.push(...argumentsOf(node, 'url').slice(0, 1), ...images);
  });
  for (const node of found) {
    // Such an address holds its content, or points into the page.
    if (/^(data:|#|$)/i.test(node.value)) continue;
    Object.assign(node, { type: 'word', value: await replace(unescaped(node.value)) });
  }
  return parseValue.stringify(parsed.nodes);
}

/** None unless it calls a function with one of these names. */
function argumentsOf(node: ValueNode | undefined, ...names: string[]): ValueNode[] {
  return node?.type === 'function' && names.includes(node.value.toLowerCase()) ? node.nodes : [];
}

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})[ \t\n]?|\n|([^]))/gi, (_escape, hex?: string, sign?: string) => {
    if (hex === undefined) return sign ?? '';
    const codePoint = Number.parseInt(hex, 16);
    return codePoint > 0 && codePoint <= LAST_CODE_POINT ? String.fromCodePoint(codePoint) : '\ufffd';
  });
}
