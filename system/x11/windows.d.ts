/** The part of the `x11` package with which the tray and the popups make and arrange windows. */
declare module 'x11' {
  export const eventMask: Record<
    | 'ButtonPress'
    | 'ButtonRelease'
    | 'EnterWindow'
    | 'FocusChange'
    | 'LeaveWindow'
    | 'PropertyChange'
    | 'StructureNotify'
    | 'SubstructureNotify'
    | 'SubstructureRedirect'
    | 'VisibilityChange',
    number
  >;

  export interface XEvent {
    /** In `ReparentNotify`: the new parent. */
    parent?: number;
    /** In `ClientMessage`. */
    message_type?: number;
    data?: number[];
    /** In XFIXES' `SelectionNotify`: the new owner, or 0. */
    owner?: number;
    selection?: number;
    /** In `ConfigureNotify`. */
    x?: number;
    y?: number;
    width?: number;
    height?: number;
    /** In `VisibilityNotify`. */
    state?: number;
    kind?: number;
    /** In focus events. */
    mode?: number;
    detail?: number;
  }

  export interface Extensions {
    fixes: {
      SaveSetMode: { Insert: number; Delete: number };
      SaveSetTarget: { Root: number };
      SaveSetMap: { Unmap: number };
      SelectionEventMask: Record<
        'SetSelectionOwner' | 'SelectionWindowDestroy' | 'SelectionClientClose',
        number
      >;
      ChangeSaveSet(window: number, mode: number, target: number, map: number): void;
      SelectSelectionInput(window: number, selection: number, mask: number): void;
    };
    shape: {
      Op: { Subtract: number; Union: number };
      Kind: { Bounding: number };
      Rectangles(
        op: number,
        kind: number,
        window: number,
        x: number,
        y: number,
        rectangles: number[][],
      ): void;
    };
    sync: { SetPriority(client: number, priority: number): void };
  }

  export interface Client {
    AllocID(): number;
    ReleaseID(id: number): void;
    terminate(): void;
    CreateWindow(
      window: number,
      parent: number,
      x: number,
      y: number,
      width: number,
      height: number,
      border: number,
      depth: number,
      windowClass: number,
      visual: number,
      values: Record<string, number>,
    ): void;
    DestroyWindow(window: number): void;
    MapWindow(window: number): void;
    UnmapWindow(window: number): void;
    ReparentWindow(window: number, parent: number, x: number, y: number, callback?: Callback<void>): void;
    GetWindowAttributes(window: number, callback: Callback<WindowAttributes>): void;
    TranslateCoordinates(
      from: number,
      to: number,
      x: number,
      y: number,
      callback: Callback<{ destX: number; destY: number }>,
    ): void;
    QueryTree(window: number, callback: Callback<{ parent: number; children: number[] }>): void;
    GrabPointer(
      window: number,
      ownerEvents: boolean,
      mask: number,
      pointerMode: number,
      keyboardMode: number,
      confineTo: number,
      cursor: number,
      time: number,
      callback: Callback<number>,
    ): void;
    GrabKeyboard(
      window: number,
      ownerEvents: boolean,
      time: number,
      pointerMode: number,
      keyboardMode: number,
      callback: Callback<number>,
    ): void;
    UngrabPointer(time: number): void;
    SetInputFocus(window: number, revertTo: number): void;
    GetSelectionOwner(selection: number, callback: Callback<number>): void;
    SetSelectionOwner(owner: number, selection: number): void;
    SendClientMessage(
      destination: number,
      window: number,
      type: number,
      format: 32,
      data: number[],
      mask: number,
    ): void;
    SendEvent(
      destination: number,
      propagate: number,
      mask: number,
      event: Record<string, string | number>,
    ): void;
  }
}
