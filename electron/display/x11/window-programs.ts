import { eventMask, type Property, type XEvent } from 'x11';
import type { IconImage } from '../../../system/icons/contract';
import { pixmapIcon } from '../../../system/icons/image';
import { XConnection } from '../../../system/x11/connection';
import { Refresher } from '../../refresher';
import type { PlacedWindow } from '../../window-manager/window-manager';
import { programOf, type Program, type ProgramsListener, type ProgramSource } from '../../programs/source';
import type { ProgramIcons } from '../../programs/program-icons';

const MAX_IMAGES = 32;
/** A larger image would take megabytes to fetch and to pack, for a few pixels on the bar. */
const MAX_SIDE_PX = 512;
const WORD_BYTES = 4;
const HEADER_WORDS = 2;

const CARDINAL = 6;
const MAX_CLASS_BYTES = 1024;

interface Watched {
  reader: Refresher;
  /** Unknown until it has first been read. */
  program?: Program;
  /** Its icon is an installed one, so its own does not matter. */
  isInstalled: boolean;
}

/** i3 has no event for a new class or icon, nor for `swap` and `sticky`, so this listens on an X connection of its own. */
export class WindowPrograms implements ProgramSource {
  private readonly watched = new Map<number, Watched>();
  private sizePx = 0;

  static async open(icons: ProgramIcons, listener: ProgramsListener): Promise<WindowPrograms> {
    const x = await XConnection.open(0);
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

  close(): void {
    this.follow([], 0);
    this.x.client.terminate();
  }

  follow(windows: readonly PlacedWindow[], sizePx: number): void {
    const isResized = sizePx !== this.sizePx;
    this.sizePx = sizePx;
    const wanted = new Set(windows.map(({ window }) => window));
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
    watched.program = programOf(className, image, watched.isInstalled);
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

/** Gives a part of `_NET_WM_ICON`, or less where that ends. Places and lengths are in 32-bit words. */
type ReadWords = (offset: number, count: number) => Promise<Buffer>;

interface Image {
  width: number;
  height: number;
  offset: number;
}

/** A window's own icon. Of all its sizes, only the one that fits best is fetched. */
export async function windowIcon(read: ReadWords, sizePx: number): Promise<IconImage | null> {
  const images = (await listImages(read))
    .filter(({ width, height }) => Math.max(width, height) <= MAX_SIDE_PX)
    .sort((a, b) => a.height - b.height);
  // Shrinking an image looks better than enlarging it.
  const bestFirst = [
    ...images.filter(({ height }) => height >= sizePx),
    ...images.filter(({ height }) => height < sizePx).reverse(),
  ];
  for (const { width, height, offset } of bestFirst) {
    const words = await read(offset, width * height);
    if (words.length !== width * height * WORD_BYTES) continue;
    const argb = Buffer.from(words).swap32();
    if (argb.some((alpha, at) => at % WORD_BYTES === 0 && alpha > 0))
      return pixmapIcon([[width, height, argb]], sizePx);
  }
  return null;
}

/** Each image is its width, its height and its pixels. The list ends at the first that makes no sense. */
async function listImages(read: ReadWords): Promise<Image[]> {
  const images: Image[] = [];
  for (let offset = 0; images.length < MAX_IMAGES;) {
    const header = await read(offset, HEADER_WORDS);
    if (header.length < HEADER_WORDS * WORD_BYTES) break;
    const [width, height] = [header.readUInt32LE(0), header.readUInt32LE(WORD_BYTES)];
    if (width * height === 0 || width * height > 2 ** 24) break;
    images.push({ width, height, offset: offset + HEADER_WORDS });
    offset += HEADER_WORDS + width * height;
  }
  return images;
}
