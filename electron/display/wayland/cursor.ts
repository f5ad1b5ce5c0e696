import { koffi, nativeLibrary } from '../../../system/native';
import { WaylandObject } from '../../../system/wayland/connection';
import { interfaceNamed } from '../../../system/wayland/interfaces';
import type { Shell } from '../../../system/wayland/shell';

const USUAL_SIZE = 24;
/** Of `images` in `struct wl_cursor`. */
const IMAGES_OFFSET = 8;

/** The names that themes have for Electron's shapes, the best first. Electron calls the arrow `pointer`. */
const NAMES: Record<string, string[]> = {
  hand: ['pointer', 'hand2', 'hand1'],
  text: ['text', 'xterm'],
  pointer: [],
};
const ARROW = ['default', 'left_ptr'];

const cursors = nativeLibrary('libwayland-cursor.so.0', 'wl_cursor_', [
  'void *wl_cursor_theme_load(const char *, int, void *)',
  'void *wl_cursor_theme_get_cursor(void *, const char *)',
  'void *wl_cursor_image_get_buffer(void *)',
]);

/** The pointer's picture, which under Wayland is the business of whoever has the surface beneath it. */
export class Cursor {
  private shape = 'pointer';
  private over: { pointer: WaylandObject; serial: number; scale: number } | undefined;
  private drawn: { surface: WaylandObject; viewport: WaylandObject } | undefined;
  private readonly themeByScale = new Map<number, bigint | null>();

  constructor(private readonly shell: Shell) {}

  enter(pointer: WaylandObject, serial: number, scale: number): void {
    this.over = { pointer, serial, scale: Math.ceil(scale) };
    this.draw();
  }

  leave(): void {
    this.over = undefined;
  }

  setShape(shape: string): void {
    if (shape === this.shape) return;
    this.shape = shape;
    this.draw();
  }

  private draw(): void {
    const { over, shell } = this;
    const image = over && !shell.connection.isClosed && this.imageAt(over.scale);
    if (!image) return;
    const { pointer, serial, scale } = over;
    const [width = 1, height = 1, hotX = 0, hotY = 0]: Uint32Array = koffi().decode(image, 'uint32_t', 4);
    // The theme owns it.
    const buffer = new WaylandObject(
      shell.connection,
      cursors('image_get_buffer', image),
      interfaceNamed('wl_buffer'),
      1,
    );
    const { surface, viewport } = (this.drawn ??= this.createSurface());
    pointer.send('set_cursor', serial, surface, hotX / scale, hotY / scale);
    // A buffer's own scale would have to divide its size, and not every theme's does.
    viewport.send('set_destination', Math.ceil(width / scale), Math.ceil(height / scale));
    surface.send('attach', buffer, 0, 0);
    surface.send('damage_buffer', 0, 0, width, height);
    surface.send('commit');
  }

  private createSurface(): NonNullable<typeof this.drawn> {
    const surface = this.shell.compositor.create('create_surface', 'wl_surface');
    return { surface, viewport: this.shell.viewporter.create('get_viewport', 'wp_viewport', surface) };
  }

  private imageAt(scale: number): bigint | undefined {
    if (!this.themeByScale.has(scale)) {
      const { XCURSOR_THEME = null, XCURSOR_SIZE } = process.env;
      const size = (Number(XCURSOR_SIZE) || USUAL_SIZE) * scale;
      this.themeByScale.set(scale, cursors('theme_load', XCURSOR_THEME, size, this.shell.shm.address));
    }
    const theme = this.themeByScale.get(scale);
    const names = [...(NAMES[this.shape] ?? [this.shape]), ...ARROW];
    const cursor =
      theme && names.map((name) => cursors<bigint | null>('theme_get_cursor', theme, name)).find(Boolean);
    const { decode } = koffi();
    return cursor ? decode(decode(cursor, IMAGES_OFFSET, 'void *'), 'void *') : undefined;
  }
}
