import { tokensOf, type Token } from './tokens';

export interface Import {
  kind: 'import';
  address: string;
  line: number;
  /** The rules that its content goes in, outermost first, such as `@media print`. */
  conditions: string[];
}

/** The address of an image or a font. */
export interface Asset {
  kind: 'asset';
  address: string;
  line: number;
  /** It stood in quotes, so what takes its place is a string and not a whole `url()`. */
  isQuoted: boolean;
  /** The property in whose value it stands. */
  property: string;
}

export interface Fault {
  kind: 'fault';
  message: string;
  line: number;
}

export type Piece = string | Import | Asset | Fault;

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const TAKES_ADDRESSES = ['url', 'image-set', '-webkit-image-set'];
/** An address in the head of these rules loads nothing. */
const ONLY_NAMES_ADDRESSES = ['@namespace', '@supports'];
/** Such an address holds its content, or points into the page. */
const NEEDS_NO_FILE = /^(data:|#|$)/i;

/** Splits a sheet into its text and the files that it names. The text is whole: what follows it starts afresh. */
export function scanSheet(css: string): Piece[] {
  const pieces: Piece[] = [];
  const opened: Token[] = [];
  /** The first token of the rule or declaration that is being read. */
  let head = '';
  let text = '';
  let importing: Token[] | undefined;
  const add = (piece: Piece): void => {
    pieces.push(text, piece);
    text = '';
  };

  for (const token of tokensOf(css)) {
    const { kind, value, line } = token;
    if (!head && kind !== 'blank') {
      head = value.startsWith('@') ? value.toLowerCase() : value || token.text;
      if (head === '@import' && opened.length === 0) importing = [];
      else if (head === '@import')
        add({ kind: 'fault', message: '@import cannot stand inside a rule', line });
    }
    const inside = opened.at(-1);
    const closes = kind === 'close' && token.text === closerOf(inside);
    if (kind === 'open') opened.push(token);
    else if (closes) opened.pop();
    const isAddress = kind === 'url' || (kind === 'string' && TAKES_ADDRESSES.includes(inside?.value ?? ''));
    // Outside all rules, a semicolon ends nothing but an at-rule.
    const isEnd = token.text === ';' && (inside ? inside.text === '{' : head.startsWith('@'));
    const isBoundary = isEnd || token.text === '{' || (closes && token.text === '}');

    if (importing) importing.push(token);
    else if (isAddress && !NEEDS_NO_FILE.test(value) && !ONLY_NAMES_ADDRESSES.includes(head))
      add({ kind: 'asset', address: value, line, isQuoted: kind === 'string', property: head });
    // A stray brace spoils the next rule. So does a bracket, which cannot close an import's conditions as well.
    else text += token.text === '}' && !inside ? ']' : token.text;

    if (importing && isBoundary && opened.length === 0) {
      add(importOf(importing));
      importing = undefined;
    }
    if (isBoundary) head = '';
  }

  if (importing) add(importOf(importing));
  else if (opened.length > 0 || head) {
    const isInBlock = opened[0]?.text === '{';
    text += opened.map(closerOf).reverse().join('') + (isInBlock ? '' : ';{}');
  }
  return [...pieces, text];
}

function closerOf(open: Token | undefined): string | undefined {
  return CLOSERS[open?.text.at(-1) ?? ''];
}

/** Of `@import ADDRESS layer(NAME) supports(CONDITION) MEDIA;`, in which all but the address may be left out. */
function importOf(tokens: Token[]): Import | Fault {
  const line = tokens[0]?.line ?? 1;
  const malformed: Fault = {
    kind: 'fault',
    message: 'write @import "FILE"; with quotes and a semicolon',
    line,
  };
  const terms = termsOf(tokens.slice(1, tokens.at(-1)?.text === ';' ? -1 : undefined));
  const isCall = (name: string): boolean => terms?.[0]?.[0]?.kind === 'open' && terms[0][0].value === name;
  const takeArguments = (): Token[] => terms?.shift()?.slice(1, -1) ?? [];
  const address = (isCall('url') ? takeArguments() : terms?.shift())?.find(({ kind }) => kind !== 'blank');
  if (!terms || (address?.kind !== 'string' && address?.kind !== 'url')) return malformed;

  const isLayer = terms[0]?.[0]?.value.toLowerCase() === 'layer';
  const layer = isLayer && `@layer ${textOf(takeArguments())}`;
  const supports = isCall('supports') && `@supports (${textOf(takeArguments())})`;
  const media = terms.length > 0 && `@media ${terms.map(textOf).join(' ')}`;
  const conditions = [supports, media, layer].filter((rule) => rule !== false);
  return { kind: 'import', address: address.value, line, conditions };
}

/** Each term is one token, or a bracket with all that it holds. There are none if the rule runs on into the next. */
function termsOf(tokens: Token[]): Token[][] | undefined {
  const terms: Token[][] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === '{' || token.text === '}' || token.text.startsWith('@')) return undefined;
    if (depth > 0) terms.at(-1)?.push(token);
    else if (token.kind !== 'blank') terms.push([token]);
    depth += token.kind === 'open' ? 1 : token.kind === 'close' ? -1 : 0;
    if (depth < 0) return undefined;
  }
  return depth === 0 ? terms : undefined;
}

function textOf(tokens: Token[]): string {
  return tokens.map(({ text }) => text).join('');
}
