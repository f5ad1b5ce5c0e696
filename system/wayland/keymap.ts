import { nativeLibrary } from '../native';

/** XKB's key codes are the kernel's plus this. */
const EVDEV_OFFSET = 8;
const FORMAT_TEXT = 1;
const [COMPOSING, COMPOSED, CANCELLED] = [1, 2, 3];
const TEXT_BYTES = 64;

const PROTOTYPES = [
  'void *xkb_context_new(int)',
  'void *xkb_keymap_new_from_string(void *, const char *, int, int)',
  'void xkb_keymap_unref(void *)',
  'int xkb_keymap_key_repeats(void *, uint32_t)',
  'void *xkb_state_new(void *)',
  'void xkb_state_unref(void *)',
  'int xkb_state_update_mask(void *, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t)',
  'uint32_t xkb_state_key_get_one_sym(void *, uint32_t)',
  'int xkb_state_key_get_utf8(void *, uint32_t, void *, size_t)',
  'int xkb_keysym_get_name(uint32_t, void *, size_t)',
  'void *xkb_compose_table_new_from_locale(void *, const char *, int)',
  'void *xkb_compose_state_new(void *, int)',
  'int xkb_compose_state_feed(void *, uint32_t)',
  'int xkb_compose_state_get_status(void *)',
  'int xkb_compose_state_get_utf8(void *, void *, size_t)',
];

const xkb = nativeLibrary('libxkbcommon.so.0', 'xkb_', PROTOTYPES);

let shared: { context: bigint; compose: bigint | null } | undefined;

function openShared(): NonNullable<typeof shared> {
  const context = xkb<bigint>('context_new', 0);
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const table = xkb<bigint | null>(
    'compose_table_new_from_locale',
    context,
    LC_ALL || LC_CTYPE || LANG || 'C',
    0,
  );
  return { context, compose: table && xkb<bigint>('compose_state_new', table, 0) };
}

function textFrom(name: string, ...args: unknown[]): string {
  const buffer = Buffer.alloc(TEXT_BYTES);
  return buffer.toString('utf8', 0, Math.max(xkb(name, ...args, buffer, TEXT_BYTES), 0));
}

/** A keyboard's layout, through libxkbcommon. Keys are the kernel's codes. */
export class Keymap {
  private readonly keymap: bigint;
  private readonly state: bigint;

  constructor(text: string) {
    shared ??= openShared();
    this.keymap = xkb('keymap_new_from_string', shared.context, text, FORMAT_TEXT, 0);
    if (!this.keymap) throw new Error("the compositor's keymap cannot be read");
    this.state = xkb('state_new', this.keymap);
  }

  setState(held: number, latched: number, locked: number, layout: number): void {
    xkb('state_update_mask', this.state, held, latched, locked, 0, 0, layout);
  }

  /** Such as `Return` or `eacute`. */
  nameOf(key: number): string {
    return textFrom('keysym_get_name', this.symbolOf(key));
  }

  /** The text that a press gives. It is empty for a dead key, which changes the next one's. */
  type(key: number): string {
    const compose = shared?.compose;
    const status =
      compose &&
      xkb('compose_state_feed', compose, this.symbolOf(key)) &&
      xkb('compose_state_get_status', compose);
    if (status === COMPOSING || status === CANCELLED) return '';
    if (status === COMPOSED) return textFrom('compose_state_get_utf8', compose);
    return textFrom('state_key_get_utf8', this.state, key + EVDEV_OFFSET);
  }

  repeats(key: number): boolean {
    return xkb('keymap_key_repeats', this.keymap, key + EVDEV_OFFSET) !== 0;
  }

  close(): void {
    xkb('state_unref', this.state);
    xkb('keymap_unref', this.keymap);
  }

  private symbolOf(key: number): number {
    return xkb('state_key_get_one_sym', this.state, key + EVDEV_OFFSET);
  }
}
