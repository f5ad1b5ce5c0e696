/** The part of the `x11` package with which the benchmark watches the screen and moves the mouse. */
declare module 'x11' {
  export interface XEvent {
    /** In `DamageNotify`. */
    area?: { x: number; y: number; w: number; h: number };
  }

  export interface Extensions {
    xtest: Record<'ButtonPress' | 'ButtonRelease', number> & {
      FakeInput(type: number, detail: number, delayMs: number, root: number, x: number, y: number): void;
    };
  }

  export interface Client {
    GetImage(
      format: number,
      drawable: number,
      x: number,
      y: number,
      width: number,
      height: number,
      planeMask: number,
      callback: Callback<{ data: Buffer }>,
    ): void;
  }
}
