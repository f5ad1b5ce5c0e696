import type { Writable } from 'node:stream';

/** Writes lines to a reader that may stall: while it does, only the newest line is kept for it. */
export class LineWriter {
  private waiting: string | undefined;
  private onFlushed: (() => void) | undefined;

  /** `onEnd` is called when writing fails: with no error if the reader has simply gone. */
  constructor(
    private readonly stream: Writable,
    onEnd: (error?: Error) => void,
  ) {
    stream.on('error', (error: NodeJS.ErrnoException) =>
      onEnd(error.code === 'EPIPE' || error.code === 'ECONNRESET' ? undefined : error),
    );
  }

  /** The first text is never dropped, so it may carry a header. */
  write(text: string): void {
    this.waiting = this.stream.writableLength > 0 ? text : undefined;
    if (this.waiting === undefined) this.stream.write(text, (error) => error || this.goOn());
  }

  /** Resolves once the reader has been given everything. Call it right after `write`. */
  flushed(): Promise<void> {
    return new Promise((resolve) => (this.onFlushed = resolve));
  }

  private goOn(): void {
    if (this.waiting !== undefined) this.write(this.waiting);
    else if (this.stream.writableLength === 0) this.onFlushed?.();
  }
}
