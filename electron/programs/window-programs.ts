import { crc32 } from 'node:zlib';
import { eventMask, type Property, type XEvent } from 'x11';
import type { XConnection } from '../../system/x11/connection';
import type { IconImage } from '../../system/icons/contract';
import { Refresher } from '../refresher';
import type { ProgramIcons } from './program-icons';
import { windowIcon } from './window-icon';

const CARDINAL = 6;
const MAX_CLASS_BYTES = 1024;

export interface Program {
  /** Equal for the windows of one program. */
  key: string;
  icon: (IconImage & { id: string }) | undefined;
}

interface Watched {
  reader: Refresher;
  /** Unknown until it has first been read. */
  program?: Program;
  /** Its icon is an installed one, so its own does not matter. */
  isInstalled: boolean;
}

export interface ProgramsListener {
  changed(): void;
  /** A window has been shown, hidden or made sticky. i3 has no event for `swap` and `sticky`. */
  moved(): void;
}

/** Keeps the program and icon of each window. i3 has no event for a new class or icon, so it listens to X. */
export class WindowPrograms {
  private readonly watched = new Map<number, Watched>();
  private sizePx = 0;

  static async open(
    x: XConnection,
    icons: ProgramIcons,
    listener: ProgramsListener,
  ): Promise<WindowPrograms> {
    const [windowClass, icon, desktop, shown] = await Promise.all([
      x.atom('WM_CLASS'),
      x.atom('_NET_WM_ICON'),
      x.atom('_NET_WM_DESKTOP'),
      x.atom('WM_STATE'),
    ]);
    return new WindowPrograms(x, icons, { windowClass, icon, desktop, shown }, listener);
  }

  private constructor(
    private readonly x: XConnection,
    private readonly icons: ProgramIcons,
    private readonly atoms: Record<'windowClass' | 'icon' | 'desktop' | 'shown', number>,
    private readonly listener: ProgramsListener,
  ) {
    x.onEvent((event) => this.onEvent(event));
  }

  of(window: number): Program | undefined {
    return this.watched.get(window)?.program;
  }

  /** Sets the X windows that are followed, and the size of their icons. */
  follow(windows: readonly number[], sizePx: number): void {
    const isResized = sizePx !== this.sizePx;
    this.sizePx = sizePx;
    const wanted = new Set(windows);
    for (const [window, { reader }] of this.watched) {
      if (!wanted.has(window)) {
        reader.stop();
        this.watched.delete(window);
        this.x.forgetWindow(window);
      } else if (isResized) reader.request();
    }
    for (const window of wanted) {
      if (this.watched.has(window)) continue;
      const watched: Watched = {
        reader: new Refresher(() => this.read(window, watched)),
        isInstalled: false,
      };
      this.watched.set(window, watched);
      this.x.selectEvents(window, eventMask.PropertyChange);
      watched.reader.request();
    }
  }

  private onEvent({ name, wid = 0, atom }: XEvent): void {
    const watched = name === 'PropertyNotify' && this.watched.get(wid);
    if (!watched) return;
    if (atom === this.atoms.desktop || atom === this.atoms.shown) this.listener.moved();
    else if (atom === this.atoms.windowClass || (atom === this.atoms.icon && !watched.isInstalled))
      watched.reader.request();
  }

  private async read(window: number, watched: Watched): Promise<void> {
    const names = (await this.x.property(window, 'WM_CLASS')).toString('utf8', 0, MAX_CLASS_BYTES);
    const [instance = '', className = ''] = names.split('\0');
    const installed = await this.icons.ofWindow({ instance, className }, this.sizePx);
    watched.isInstalled = installed !== null;
    const image =
      installed ?? (await windowIcon((at, count) => this.iconWords(window, at, count), this.sizePx));
    const icon = image ? { ...image, id: `${crc32(image.url)}-${image.url.length}` } : undefined;
    // The windows of one program may each have an icon of their own.
    const key = icon && (installed || className === '') ? icon.id : `class ${className}`;
    watched.program = { key, icon };
    this.listener.changed();
  }

  /** X refuses an offset beyond the end, which is where a broken header leads. */
  private async iconWords(window: number, offset: number, count: number): Promise<Buffer> {
    const property = await this.x
      .ask<Property>((done) =>
        this.x.client.GetProperty(0, window, this.atoms.icon, CARDINAL, offset, count, done),
      )
      .catch(() => undefined);
    return property?.format === 32 ? property.data : Buffer.alloc(0);
  }
}
