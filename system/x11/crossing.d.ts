/** The part of the `x11` package that tells which window the pointer is in. */
declare module 'x11' {
  export interface XEvent {
    /** In `EnterNotify` and `LeaveNotify`: the place on the screen. */
    rootx?: number;
    rooty?: number;
  }

  export interface PointerState {
    /** Of the window that was asked about, the child that holds the pointer, or 0. */
    child: number;
  }

  export interface WindowAttributes {
    visual: number;
    colormap: number;
    mapState: number;
    overrideRedirect: number;
  }
}
