/** The part of the `x11` package that tells of the screen's physical size, its saver and mouse buttons. */
declare module 'x11' {
  export interface XEvent {
    /** In `RRScreenChangeNotify`: the screen's size in millimetres, before its rotation. */
    physWidth?: number;
    physHeight?: number;
    rotation?: number;
    /** In button events: the button, the mask of modifiers, and the place in the window. */
    keycode?: number;
    buttons?: number;
    x?: number;
    y?: number;
  }

  export interface PointerState {
    rootX: number;
    rootY: number;
    /** From the corner of the window that was asked about. */
    childX: number;
    childY: number;
    keyMask: number;
  }

  export interface Extensions {
    'screen-saver': {
      SelectInput(window: number, mask: number): void;
      Suspend(suspend: boolean): void;
      QueryInfo(window: number, callback: Callback<{ state: number; idle: number }>): void;
    };
  }

  export interface Client {
    display: { screen: { mm_height: number }[] };
    /** With `false`, it also starts the idle time anew. */
    ForceScreenSaver(activate: boolean): void;
    QueryPointer(window: number, callback: Callback<PointerState>): void;
    GrabButton(
      window: number,
      ownerEvents: number,
      mask: number,
      pointerMode: number,
      keyboardMode: number,
      confineTo: number,
      cursor: number,
      button: number,
      modifiers: number,
    ): void;
  }
}
