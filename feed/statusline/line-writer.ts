/** Where lines go. */
export interface Outlet {
  /** Returns how many of the bytes the reader had room for. */
  write(bytes: Buffer): number;
  /** Calls `listener` once, when there is room again or the reader has gone. */
  whenWritable(listener: () => void): void;
}

/** Writes lines to a reader that may stall: while it does, only the newest line is kept for it. */
export class LineWriter {
  private state: 'idle' | 'stalled' | 'ended' = 'idle';
  private waiting: string | undefined;
  private onFlushed: (() => void) | undefined;

  /** `onEnd` is called when writing fails: with no error if the reader has simply gone. */
  constructor(
    private readonly outlet: Outlet,
    private readonly onEnd: (error?: Error) => void,
  ) {}

  /** The first text is never dropped, so it may carry a header. */
  write(text: string): void {
    if (this.state === 'idle') this.send(Buffer.from(text));
    else this.waiting = text;
  }

  /** Resolves once the reader has been given everything. */
  flushed(): Promise<void> {
    return new Promise((resolve) => {
      if (this.state === 'idle') resolve();
      else this.onFlushed = resolve;
    });
  }

  private send(bytes: Buffer): void {
    let written: number;
    try {
      written = this.outlet.write(bytes);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      this.state = 'ended';
      return this.onEnd(code === 'EPIPE' || code === 'ECONNRESET' ? undefined : (error as Error));
    }
    if (written < bytes.length) {
      this.state = 'stalled';
      return this.outlet.whenWritable(() => this.send(bytes.subarray(written)));
    }
    const { waiting } = this;
    this.state = 'idle';
    this.waiting = undefined;
    if (waiting === undefined) this.onFlushed?.();
    else this.write(waiting);
  }
}
