import type { Token } from './tokens';

export function isText(token: Token | undefined): boolean {
  return token?.kind === 'word' || token?.kind === 'quoted';
}

/** A place in a list of tokens. */
export class TokenCursor {
  private next = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }

  take(): Token | undefined {
    return this.tokens[this.next++];
  }

  drop(count: number): void {
    this.next += count;
  }

  /** Whether a section ends or another option starts there. */
  endsValue(ahead: number): boolean {
    return this.peek(ahead)?.kind === '}' || this.peek(ahead + 1)?.kind === '=';
  }

  /** Stops after a `{` and before a `}`, so that the sections stay paired. */
  takeRestOfLine(first: Token): Token[] {
    const rest: Token[] = [];
    for (let token = this.peek(); token?.line === first.endLine && token.kind !== '}'; token = this.peek()) {
      if ((rest.at(-1) ?? first).kind === '{') break;
      rest.push(token);
      this.drop(1);
    }
    return rest;
  }
}
