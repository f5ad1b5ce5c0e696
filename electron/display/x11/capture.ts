import { eventMask, type XEvent } from 'x11';
import type { Rect } from '../../../system/i3/protocol';
import type { XConnection } from '../../../system/x11/connection';

const INPUT_ONLY = 2;
const FROM_PARENT = 0;
const BELOW = 1;
const LARGEST_SIDE = 32767;
const REVERT_TO_POINTER_ROOT = 1;
const ASYNCHRONOUS = 1;
const NONE = 0;
const CURRENT_TIME = 0;
/** Modes of a focus event: a program has taken the keyboard for a moment, as i3 does for each key binding. */
const GRAB_MODES = [1, 2];
const WHILE_GRABBED = 3;
/** Details of a focus event: the focus has not left the window itself. */
const INNER_DETAILS = [2, 5];

export interface CaptureOptions {
  /** The popup, which must be mapped. */
  window: number;
  /** The bar, which still takes clicks, but for the `covered` parts. */
  bar: Rect;
  covered: Rect[];
  /** A click has gone elsewhere, or another window has been given the keyboard. */
  onLeave(): void;
}

/**
 * Gives a popup the keyboard and tells of clicks elsewhere. An unseen window under the popup catches those, and
 * keeps the pointer from entering other windows, which would move i3's focus. A grab would do the same, but
 * would block screen lockers and i3's key bindings.
 */
export class InputCapture {
  private readonly shield: number;
  private readonly stopListening: () => void;
  private hasFocus = true;
  private hasEnded = false;
  /** A busy i3 gets to a key binding only after the key is up and its grab is over. */
  private mayBindingFollow = false;

  static async start(x: XConnection, options: CaptureOptions): Promise<InputCapture> {
    const shape = await x.extension('shape');
    const focusBefore = await focusOf(x);
    const capture = new InputCapture(x, options, focusBefore);
    const reshape = (operation: number, parts: Rect[]): void => {
      const rectangles = parts.map((part) => [part.x, part.y, part.width, part.height]);
      shape.Rectangles(operation, shape.Kind.Bounding, capture.shield, 0, 0, rectangles);
    };
    reshape(shape.Op.Subtract, [options.bar]);
    reshape(shape.Op.Union, options.covered);
    x.client.ConfigureWindow(capture.shield, { sibling: options.window, stackMode: BELOW });
    x.client.MapWindow(capture.shield);
    x.selectEvents(options.window, eventMask.FocusChange);
    await giveFocus(x, options.window);
    return capture;
  }

  private constructor(
    private readonly x: XConnection,
    private readonly options: CaptureOptions,
    private readonly focusBefore: number,
  ) {
    this.shield = x.client.AllocID();
    x.client.CreateWindow(
      this.shield,
      x.root,
      0,
      0,
      LARGEST_SIDE,
      LARGEST_SIDE,
      0,
      FROM_PARENT,
      INPUT_ONLY,
      FROM_PARENT,
      {
        overrideRedirect: 1,
        eventMask: eventMask.ButtonPress,
      },
    );
    this.stopListening = x.onEvent((event) => this.onEvent(event));
  }

  /** Takes the popup off the screen, and resolves once the keyboard is back where it belongs. */
  async end(): Promise<void> {
    const { client, root } = this.x;
    this.stopListening();
    this.hasEnded = true;
    if (this.hasFocus) await giveFocus(this.x, this.focusBefore);
    // i3 focuses the window that comes to lie under the pointer, unless that happens during a grab.
    client.GrabPointer(root, false, 0, ASYNCHRONOUS, ASYNCHRONOUS, NONE, NONE, CURRENT_TIME, () => true);
    client.UnmapWindow(this.options.window);
    client.DestroyWindow(this.shield);
    client.UngrabPointer(CURRENT_TIME);
    client.ReleaseID(this.shield);
    await this.x.sync();
  }

  private onEvent({ name, wid, mode = 0, detail = 0 }: XEvent): void {
    if (name === 'ButtonPress' && wid === this.shield) return this.options.onLeave();
    if (name !== 'FocusOut' || wid !== this.options.window) return;
    if (GRAB_MODES.includes(mode)) this.mayBindingFollow = true;
    if (GRAB_MODES.includes(mode) || INNER_DETAILS.includes(detail)) return;
    this.hasFocus = false;
    const isByBinding = mode === WHILE_GRABBED || this.mayBindingFollow;
    this.mayBindingFollow = false;
    if (isByBinding) this.afterKeyBinding().catch(this.options.onLeave);
    else this.options.onLeave();
  }

  /** Every key binding makes i3 focus its current window anew. One that moved nothing, such as a volume key, is no reason to close. */
  private async afterKeyBinding(): Promise<void> {
    const focus = await focusOf(this.x);
    if (this.hasEnded) return;
    if (focus !== this.focusBefore) return this.options.onLeave();
    this.hasFocus = true;
    await giveFocus(this.x, this.options.window);
  }
}

async function focusOf(x: XConnection): Promise<number> {
  return (await x.ask<{ focus: number }>((done) => x.client.GetInputFocus(done))).focus;
}

async function giveFocus(x: XConnection, window: number): Promise<void> {
  x.client.SetInputFocus(window, REVERT_TO_POINTER_ROOT);
  // i3 stamps its own focus changes with the time of the last event it saw, and the server ignores those that
  // are older than ours. A property change on the root is an event that brings its clock up to date.
  await x.setProperty(x.root, '_LINTEL_FOCUS', 'CARDINAL', [window]);
}
