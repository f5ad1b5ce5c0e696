/**
 * Cuts the elements out of the i3bar protocol's endless JSON array, however the text is chunked. It only finds
 * where each element ends, in one pass; `JSON.parse` judges the rest.
 */
export class JsonStream {
  private held = '';
  private depth = 0;
  private inString = false;
  private escaped = false;
  private opened: boolean;

  /** `opener` is the first character of each element: `[` for status lines, `{` for click events. */
  constructor(
    private readonly opener: '[' | '{',
    private readonly maxLength: number,
  ) {
    // The outer array's own bracket matters only where it could be taken for an element's.
    this.opened = opener === '{';
  }

  /** The JSON texts of the elements that `chunk` completes. Throws on stray text and on overlong elements. */
  *push(chunk: string): Generator<string> {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk.charAt(at);
      if (this.depth === 0) {
        start = at;
        if (this.startsElement(chunk, at)) this.depth = 1;
      } else if (this.inString) {
        this.inString = this.escaped || character !== '"';
        this.escaped = !this.escaped && character === '\\';
      } else if (character === '"') {
        this.inString = true;
      } else if (character === '[' || character === '{') {
        this.depth++;
      } else if ((character === ']' || character === '}') && --this.depth === 0) {
        this.hold(chunk.slice(start, at + 1));
        const element = this.held;
        this.held = '';
        yield element;
      }
    }
    if (this.depth > 0) this.hold(chunk.slice(start));
  }

  private startsElement(chunk: string, at: number): boolean {
    const character = chunk.charAt(at);
    if (character === this.opener) {
      if (this.opened) return true;
      this.opened = true;
    } else if (!' \t\r\n,[]'.includes(character)) {
      throw new Error(`not JSON: ${chunk.slice(at, at + 60).split('\n')[0]}`);
    }
    return false;
  }

  private hold(text: string): void {
    this.held += text;
    if (this.held.length > this.maxLength) throw new Error(`a line of over ${this.maxLength} characters`);
  }
}
