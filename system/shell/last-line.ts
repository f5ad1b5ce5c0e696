/** Finds the newest whole line in a stream of text. What a line has beyond `maxLength` is dropped. */
export class LastLine {
  /** The start of a line that has not ended yet. */
  unfinished = '';

  constructor(private readonly maxLength: number) {}

  /** The last line that `chunk` completes, if it completes any. */
  push(chunk: string): string | undefined {
    const text = this.unfinished + chunk;
    const end = text.lastIndexOf('\n');
    this.unfinished = text.slice(end + 1, end + 1 + this.maxLength);
    if (end < 0) return undefined;
    const start = end === 0 ? 0 : text.lastIndexOf('\n', end - 1) + 1;
    return text.slice(start, Math.min(end, start + this.maxLength)).replace(/\r$/, '');
  }
}
