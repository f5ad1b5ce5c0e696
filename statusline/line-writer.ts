import type { Writable } from 'node:stream';

/** Writes lines to a reader that may stall: while it does, only the newest line is kept for it. */
export class LineWriter {
  private waiting: string | undefined;
  private onFlushed: (() => void) | undefined;

  /** `onEnd` is called when writing fails: with no error if the reader has simply gone. */
  constructor(
    private readonly output: Writable,
    onEnd: (error?: Error) => void,
  ) {
    output.on('error', (error: NodeJS.ErrnoException) => {
      onEnd(error.code === 'EPIPE' || error.code === 'ECONNRESET' ? undefined : error);
    });
  }

  /** The first text is never dropped, so it may carry a header. */
  write(text: string): void {
    if (this.output.writableLength > 0) this.waiting = text;
    else this.send(text);
  }

  /** Resolves once the reader has been given everything. */
  flushed(): Promise<void> {
    return new Promise((resolve) => {
      if (this.output.writableLength === 0) resolve();
      else this.onFlushed = resolve;
    });
  }

  private send(text: string): void {
    this.waiting = undefined;
    this.output.write(text, (error) => {
      if (error || this.output.writableLength > 0) return;
      if (this.waiting === undefined) this.onFlushed?.();
      else this.send(this.waiting);
    });
  }
}
