import { readSync } from 'node:fs';
import type { KeyboardInputEvent } from 'electron';
import type { WaylandObject } from '../../../system/wayland/connection';
import { Keymap } from '../../../system/wayland/keymap';
import { StrayKeymaps } from './stray-keymaps';

const PRESSED = 1;
/** Every keymap gives these the same bits. */
const MASKS = { shift: 1, control: 4, alt: 8, meta: 64 };

export type Modifier = keyof typeof MASKS;

/** Electron's names for the keys that type nothing, by XKB's names without `KP_`. */
const KEY_CODES: Record<string, string> = {
  ...Object.fromEntries(
    ['Escape', 'Tab', 'Up', 'Down', 'Left', 'Right', 'Home', 'End', 'Delete', 'Enter'].map((name) => [
      name,
      name,
    ]),
  ),
  Return: 'Enter',
  ISO_Left_Tab: 'Tab',
  BackSpace: 'Backspace',
  Prior: 'PageUp',
  Next: 'PageDown',
  space: 'Space',
};

const strays = new StrayKeymaps();

/** Turns the compositor's keys into the page's, in the user's layout. Wayland leaves repeating to the client. */
export class Keyboard {
  private keymapText = '';
  /** Made at the first key: the compositor sends a keymap at each change of keyboard, whoever has the focus. */
  private keymap: Keymap | undefined;
  private state: Parameters<Keymap['setState']> = [0, 0, 0, 0];
  private repeat = { perSecond: 0, delayMs: 0 };
  private repeating: { key: number; timer: NodeJS.Timeout } | undefined;

  constructor(
    private readonly object: WaylandObject,
    private readonly send: (event: KeyboardInputEvent, serial: number) => void,
  ) {
    object
      .on('keymap', (_format: number, fd: number, bytes: number) => this.readKeymap(fd, bytes))
      .on('modifiers', (_serial: number, ...state: typeof this.state) => (this.state = state))
      .on('repeat_info', (perSecond: number, delayMs: number) => (this.repeat = { perSecond, delayMs }))
      .on('key', (serial: number, _time: number, key: number, state: number) =>
        this.onKey(serial, key, state === PRESSED),
      );
  }

  get modifiers(): Modifier[] {
    const [held, latched] = this.state;
    return (Object.keys(MASKS) as Modifier[]).filter((name) => (held | latched) & MASKS[name]);
  }

  stopRepeating(): void {
    clearTimeout(this.repeating?.timer);
    this.repeating = undefined;
  }

  close(): void {
    this.stopRepeating();
    this.keymap?.close();
    this.object.destroy();
  }

  private readKeymap(fd: number, bytes: number): void {
    const text = Buffer.alloc(bytes);
    readSync(fd, text, 0, bytes, 0);
    strays.closeWith(fd);
    this.keymapText = text.toString().replace(/\0+$/, '');
    this.keymap?.close();
    this.keymap = undefined;
  }

  private onKey(serial: number, key: number, isDown: boolean): void {
    if (!isDown && key === this.repeating?.key) this.stopRepeating();
    const keymap = (this.keymap ??= new Keymap(this.keymapText));
    keymap.setState(...this.state);
    const { modifiers } = this;
    const name = keymap.nameOf(key);
    const text = isDown ? keymap.type(key) : '';
    const keyCode =
      KEY_CODES[name.replace(/^KP_/, '')] ?? (/^[!-~]$/.test(text) ? text : /^\w$/.exec(name)?.[0]);
    if (!isDown) return void (keyCode && this.send({ type: 'keyUp', keyCode, modifiers }, serial));

    const typesText = /^(\r|\P{Cc}+)$/u.test(text) && modifiers.every((each) => each === 'shift');
    const press = (more: 'isautorepeat'[]): void => {
      const all = [...modifiers, ...more];
      if (keyCode) this.send({ type: 'keyDown', keyCode, modifiers: all }, serial);
      for (const each of typesText ? text : '')
        this.send({ type: 'char', keyCode: each, modifiers: all }, serial);
    };
    const pressAgain = (): void => {
      this.repeating = { key, timer: setTimeout(pressAgain, 1000 / this.repeat.perSecond) };
      press(['isautorepeat']);
    };
    if (this.repeat.perSecond > 0 && keymap.repeats(key)) {
      this.stopRepeating();
      this.repeating = { key, timer: setTimeout(pressAgain, this.repeat.delayMs) };
    }
    press([]);
  }
}
