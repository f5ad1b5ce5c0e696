import type { WebContents } from 'electron';
import type { XEvent } from 'x11';
import type { Rect } from '../../i3/protocol';
import type { XConnection } from '../../system/x11/connection';
import type { XWindow } from '../x11/window';
import { columnsOf, rowsOf, type Columns } from './columns';
import type { Stroke } from './shown';

const Z_PIXMAP = 2;
const ALL_PLANES = 0xffffffff;
const INCLUDE_INFERIORS = 1;
/** In a `DamageNotify`, more rectangles of the same drawing follow. */
const MORE = 0x80;
/** X reports no drawing on a window that it does not show. */
const MAX_ECHOES = 64;
/** Chromium has so long to paint over the copies, before it is made to paint the whole window. */
export const REPAINT_MS = 150;
const WINDOW_CHANGES = ['MapNotify', 'UnmapNotify', 'ConfigureNotify', 'VisibilityNotify'];

export interface BarSurface {
  name: string;
  window: XWindow;
  page: WebContents;
}

/** Reads and draws a bar's pixels, and tells when anything else happens to them. */
export class Canvas {
  /** When X last reported a drawing that was not a copy. */
  private drawnAtMs = -Infinity;
  private depth = 0;
  private overdrawn: Rect | undefined;
  /** Copies that are out of date, until Chromium has painted over them. */
  private outdated: { area: Rect; timer: NodeJS.Timeout } | undefined;
  /** Its own drawings, which X has yet to report back. */
  private echoes: Rect[] = [];
  private readonly context: number;
  private readonly damage: number;
  private readonly stopListening: () => void;
  private isClosed = false;

  /** `disturbed` gets the area that was drawn in, if that is all that happened. */
  constructor(
    private readonly x: XConnection,
    readonly bar: BarSurface,
    private readonly disturbed: (drawn?: Rect) => void,
  ) {
    const { id } = bar.window;
    [this.context, this.damage] = [x.client.AllocID(), x.client.AllocID()];
    x.client.CreateGC(this.context, id, { subwindowMode: INCLUDE_INFERIORS });
    this.stopListening = x.onEvent((event) => this.onEvent(event));
    // Chromium tells of an input before the page has it.
    bar.page.on('input-event', this.onInput);
  }

  /** Rejects if X cannot report drawings. */
  async watch(): Promise<void> {
    const damages = await this.x.extension('damage');
    if (!this.isClosed) damages.Create(this.damage, this.bar.window.id, damages.ReportLevel.RawRectangles);
  }

  async read({ x, y, width, height }: Rect): Promise<Columns> {
    const { depth, data } = await this.x.ask<{ depth: number; data: Buffer }>((done) =>
      this.x.client.GetImage(Z_PIXMAP, this.bar.window.id, x, y, width, height, ALL_PLANES, done),
    );
    if (data.length !== 4 * width * height) throw new Error('the screen has too few colours');
    this.depth = depth;
    return columnsOf(data, width);
  }

  draw({ area, pixels }: Stroke): void {
    const { x, y, width, height } = area;
    const rows = rowsOf(pixels, height);
    this.x.client.PutImage(
      Z_PIXMAP,
      this.bar.window.id,
      this.context,
      width,
      height,
      x,
      y,
      0,
      this.depth,
      rows,
    );
    if (this.echoes.push(area) > MAX_ECHOES) this.echoes.shift();
    this.overdrawn = around(area, this.overdrawn ?? area);
  }

  /** Whether the frame that the page began at this time has reached the window, as far as X has told. */
  hasFrame(begunAtMs: number): boolean {
    return this.drawnAtMs >= begunAtMs && !this.outdated;
  }

  /** Gives up the copies. Returns their area, which the page is to paint again. */
  abandon(): Rect | undefined {
    const { overdrawn, outdated } = this;
    if (!overdrawn) return undefined;
    clearTimeout(outdated?.timer);
    const area = around(overdrawn, outdated?.area ?? overdrawn);
    const timer = setTimeout(() => {
      this.outdated = undefined;
      this.drawnAtMs = -Infinity;
      if (!this.bar.page.isDestroyed()) this.bar.page.invalidate();
    }, REPAINT_MS);
    [this.overdrawn, this.outdated] = [undefined, { area, timer }];
    return area;
  }

  close(): void {
    this.isClosed = true;
    this.stopListening();
    if (!this.bar.page.isDestroyed()) this.bar.page.off('input-event', this.onInput);
    this.x.client.FreeGC(this.context);
    this.x.client.ReleaseID(this.context);
    this.x.extension('damage').then(
      (damages) => {
        damages.Destroy(this.damage);
        this.x.client.ReleaseID(this.damage);
      },
      () => {},
    );
  }

  private readonly onInput = (): void => this.disturbed();

  private onEvent({ name, wid, damage, area, level = 0 }: XEvent): void {
    if (wid === this.bar.window.id && WINDOW_CHANGES.includes(name)) {
      this.echoes = [];
      this.disturbed();
    }
    if (damage !== this.damage || !area) return;
    const drawn = { x: area.x, y: area.y, width: area.w, height: area.h };
    const echo = this.echoes.findIndex((own) => isWithin(drawn, own));
    if (echo >= 0) return void this.echoes.splice(0, level & MORE ? echo : echo + 1);
    this.drawnAtMs = performance.now();
    if (this.outdated && isWithin(this.outdated.area, drawn)) {
      clearTimeout(this.outdated.timer);
      this.outdated = undefined;
    }
    this.disturbed(drawn);
  }
}

function around(one: Rect, other: Rect): Rect {
  const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
  return {
    x,
    y,
    width: Math.max(one.x + one.width, other.x + other.width) - x,
    height: Math.max(one.y + one.height, other.y + other.height) - y,
  };
}

function isWithin(inner: Rect, outer: Rect): boolean {
  const { width, height } = around(inner, outer);
  return width === outer.width && height === outer.height;
}
