/** The part of the `x11` package that shapes windows, watches their pixels and follows the pointer over them. */
declare module 'x11' {
  export interface XEvent {
    /** In `ShapeNotify`. */
    window?: number;
    shaped?: number;
  }

  export interface Geometry {
    depth: number;
  }

  /** What `Extensions['shape']` has besides. */
  export interface ShapeRequests {
    Mask(op: number, kind: number, window: number, x: number, y: number, bitmap: number): void;
    SelectInput(window: number, isOn: number): void;
  }

  export interface Extensions {
    composite: { majorOpcode: number; RedirectWindow(window: number, update: number): void };
    damage: {
      ReportLevel: { RawRectangles: number };
      Create(damage: number, drawable: number, level: number): void;
      Destroy(damage: number): void;
      Subtract(damage: number, repair: number, parts: number): void;
    };
  }
}
