/** The part of the `x11` package with which digits are copied onto a bar. */
declare module 'x11' {
  export interface XEvent {
    /** In `DamageNotify`. */
    damage?: number;
    level?: number;
    area?: { x: number; y: number; w: number; h: number };
  }

  export interface Client {
    CreateGC(context: number, drawable: number, values: Record<string, number>): void;
    FreeGC(context: number): void;
    PutImage(
      format: number,
      drawable: number,
      context: number,
      width: number,
      height: number,
      x: number,
      y: number,
      leftPad: number,
      depth: number,
      data: Buffer,
    ): void;
  }
}
