import type { KeyboardInputEvent } from 'electron';
import type { WaylandObject } from '../../../system/wayland/connection';
import type { Shell } from '../../../system/wayland/shell';
import type { Point } from '../display';
import { Cursor } from './cursor';
import { Keyboard, type Modifier } from './keyboard';

const [HAS_POINTER, HAS_KEYBOARD] = [1, 2];
const SEAT_VERSION = 5;
const PRESSED = 1;
const VERTICAL = 0;
/** The kernel's `BTN_LEFT`. */
const FIRST_BUTTON = 0x110;
/** X's numbers for the first buttons. It counts the wheel as 4 to 7. */
const X_BUTTONS = [1, 3, 2];
const X_BUTTON_OFFSET = 5;
/** How far fingers move on a touchpad for one notch, as in swaybar. */
const UNITS_PER_NOTCH = 20;

/** What a surface does with input. Places are in the compositor's units, from its corner. */
export interface InputTarget {
  scale(): number;
  corner(): Point;
  moved?(point: Point): void;
  left?(): void;
  /** `button` is X's number. */
  pressed?(button: number, released: boolean): void;
  /** In notches, to the right and down. */
  scrolled?(notches: Point): void;
  focused?(hasKeys: boolean): void;
  key?(event: KeyboardInputEvent): void;
}

/** The user's pointer and keyboard. */
export class Seat {
  /** On the desktop, where it was last seen: Wayland tells of the pointer only while it is on one of our surfaces. */
  position: Point = { x: 0, y: 0 };
  /** That of the latest input, which entitles to set the clipboard. */
  serial = 0;
  readonly object: WaylandObject;
  readonly cursor: Cursor;
  /** They hear when the pointer comes onto a surface or leaves it. */
  readonly crossingListeners = new Set<() => void>();
  private readonly targets = new Map<WaylandObject, InputTarget>();
  private pointer: WaylandObject | undefined;
  private keyboard: Keyboard | undefined;
  private hovered: InputTarget | undefined;
  private focused: InputTarget | undefined;

  constructor(shell: Shell) {
    this.cursor = new Cursor(shell);
    this.object = shell.connection.require('wl_seat', SEAT_VERSION).on('capabilities', (has: number) => {
      if (has & HAS_POINTER) this.pointer ??= this.openPointer();
      else {
        this.hover(undefined);
        this.pointer?.destroy();
        this.pointer = undefined;
      }
      if (has & HAS_KEYBOARD) this.keyboard ??= this.openKeyboard();
      else {
        this.keyboard?.close();
        this.keyboard = undefined;
      }
    });
  }

  get hasPointer(): boolean {
    return this.hovered !== undefined;
  }

  get hasKeys(): boolean {
    return this.focused !== undefined;
  }

  /** Wayland tells of them only while one of our surfaces has the keyboard. */
  get modifiers(): Modifier[] {
    return (this.focused && this.keyboard?.modifiers) ?? [];
  }

  listen(surface: WaylandObject, target: InputTarget): void {
    this.targets.set(surface, target);
  }

  /** For a surface that is about to go. */
  forget(surface: WaylandObject): void {
    const target = this.targets.get(surface);
    this.targets.delete(surface);
    if (target === this.hovered) this.hover(undefined);
    if (target === this.focused) this.focus(undefined);
  }

  private hover(target: InputTarget | undefined): void {
    if (target === this.hovered) return;
    this.hovered?.left?.();
    this.hovered = target;
    if (!target) this.cursor.leave();
    for (const listener of this.crossingListeners) listener();
  }

  private focus(target: InputTarget | undefined): void {
    const before = this.focused;
    this.keyboard?.stopRepeating();
    if (target === before) return;
    this.focused = target;
    before?.focused?.(false);
    target?.focused?.(true);
  }

  private openPointer(): WaylandObject {
    let steps: number | undefined;
    const move = (x: number, y: number): void => {
      const corner = this.hovered?.corner();
      if (corner) this.position = { x: Math.floor(corner.x + x), y: Math.floor(corner.y + y) };
      this.hovered?.moved?.({ x, y });
    };
    const pointer = this.object.create('get_pointer', 'wl_pointer');
    return pointer
      .on('enter', (serial: number, surface: WaylandObject, x: number, y: number) => {
        this.hover(this.targets.get(surface));
        if (this.hovered) this.cursor.enter(pointer, serial, this.hovered.scale());
        move(x, y);
      })
      .on('leave', () => this.hover(undefined))
      .on('motion', (_time: number, x: number, y: number) => move(x, y))
      .on('button', (serial: number, _time: number, code: number, state: number) => {
        this.serial = serial;
        const index = code - FIRST_BUTTON;
        this.hovered?.pressed?.(X_BUTTONS[index] ?? index + X_BUTTON_OFFSET, state !== PRESSED);
      })
      .on('axis_discrete', (_axis: number, count: number) => (steps = count))
      .on('axis', (_time: number, axis: number, length: number) => {
        const notches = steps ?? length / UNITS_PER_NOTCH;
        steps = undefined;
        this.hovered?.scrolled?.(axis === VERTICAL ? { x: 0, y: notches } : { x: notches, y: 0 });
      });
  }

  private openKeyboard(): Keyboard {
    const object = this.object
      .create('get_keyboard', 'wl_keyboard')
      .on('enter', (_serial: number, surface: WaylandObject) => this.focus(this.targets.get(surface)))
      .on('leave', () => this.focus(undefined));
    return new Keyboard(object, (event, serial) => {
      this.serial = serial;
      this.focused?.key?.(event);
    });
  }
}
