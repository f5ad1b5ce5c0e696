/** The text of one element, or what was wrong where one should have been. */
export type Element = string | { fault: string };

/** Throws an error that says what is wrong with it. */
export function parseElement(element: Element): unknown {
  if (typeof element !== 'string') throw new Error(element.fault);
  return JSON.parse(element);
}

/**
 * Cuts the elements out of the i3bar protocol's endless JSON array, however the text is chunked. It only finds
 * where each element ends; `JSON.parse` judges the rest. After a fault it goes on with the next line.
 */
export class JsonStream {
  private state: 'between' | 'element' | 'string' | 'escape' | 'skipping' = 'between';
  private held = '';
  private length = 0;
  private depth = 0;
  private opened: boolean;

  /** `opener` is the first character of each element: `[` for status lines, `{` for click events. */
  constructor(
    private readonly opener: '[' | '{',
    private readonly maxLength: number,
  ) {
    // The outer array's own bracket matters only where it could be taken for an element's.
    this.opened = opener === '{';
  }

  /** The elements that `chunk` completes. Of several faults in a row, only the first. */
  push(chunk: string): Element[] {
    const elements: Element[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk.charAt(at);
      if (this.state === 'between') start = at;
      const fault = this.step(character);
      if (fault) {
        if (typeof elements.at(-1) !== 'object') elements.push({ fault });
        this.held = '';
        this.depth = 0;
        this.state = character === '\n' ? 'between' : 'skipping';
      } else if (this.state === 'element' && this.depth === 0) {
        elements.push(this.held + chunk.slice(start, at + 1));
        this.held = '';
        this.state = 'between';
      }
    }
    if (this.depth > 0) this.held += chunk.slice(start);
    return elements;
  }

  /** Returns the fault, if the character is one. */
  private step(character: string): string | undefined {
    if (this.depth > 0 && ++this.length > this.maxLength)
      return `a line is over ${this.maxLength} characters`;
    switch (this.state) {
      case 'between':
        return this.stepBetween(character);
      case 'element':
        if (character === '"') this.state = 'string';
        else if (character === '[' || character === '{') this.depth++;
        else if (character === ']' || character === '}') this.depth--;
        break;
      case 'string':
        if (character === '\n') return 'a JSON string is not closed on its line';
        if (character === '"') this.state = 'element';
        else if (character === '\\') this.state = 'escape';
        break;
      case 'escape':
        this.state = 'string';
        break;
      case 'skipping':
        if (character === '\n') this.state = 'between';
    }
    return undefined;
  }

  private stepBetween(character: string): string | undefined {
    if (character !== this.opener) {
      return ' \t\r\n,[]'.includes(character) ? undefined : `expected "${this.opener}", not "${character}"`;
    }
    if (this.opened) {
      this.state = 'element';
      this.depth = this.length = 1;
    }
    this.opened = true;
    return undefined;
  }
}
