import { dequal } from 'dequal';
import { eventMask, type PointerState, type WindowAttributes, type XEvent } from 'x11';
import type { Output, Rect } from '../../../../system/i3/protocol';
import { XConnection } from '../../../../system/x11/connection';
import { DWELL_MS } from '../../../bar/reveal';
import type { DockStore } from '../../../bar/state';
import type { DockContext, PlacedBar } from '../../../context';
import { holdsPoint } from '../../rects';
import { ROOT_EVENTS, Stay } from './stay';
import { stripOf, Strips } from './strips';

const VIEWABLE = 2;

/** The mode of a crossing that no grab has caused. The end of a drag has another. */
const NORMAL = 0;
const BUTTONS_MASK = 0x1f00;
const ABOVE = 0;
const FULLSCREEN_EVENTS = eventMask.PropertyChange | eventMask.StructureNotify;

/** Shows the hidden bars once the pointer rests at their edge, and until it has left them. */
export class Reveal {
  private readonly strips: Strips;
  private readonly stops: (() => void)[];
  /** As last seen. They are looked for when the pointer reaches the edge, and followed from then on. */
  private fullscreen: FullscreenWindow[] = [];
  private dwell: NodeJS.Timeout | undefined;
  private held: { stay: Stay; release(): void } | undefined;
  /** Where the pointer lay when the bars appeared. A bar that comes up under it has not been visited. */
  private restingPointer: Promise<PointerState> | undefined;
  private isClosed = false;

  /** On a connection of its own: X keeps one event mask for each window and connection, and this one changes its masks. */
  static async open(context: DockContext, store: DockStore): Promise<Reveal> {
    const x = await XConnection.open(ROOT_EVENTS);
    const [stacking, state] = await Promise.all([
      x.atom('_NET_CLIENT_LIST_STACKING'),
      x.atom('_NET_WM_STATE'),
    ]);
    return new Reveal(context, store, x, [stacking, state]);
  }

  private constructor(
    private readonly context: DockContext,
    private readonly store: DockStore,
    private readonly x: XConnection,
    /** After a change of these properties, a window may lie above the strips, or have left fullscreen. */
    private readonly layerAtoms: number[],
  ) {
    this.strips = new Strips(x);
    this.stops = [
      x.onEvent((event) => void this.onEvent(event).catch(context.warn)),
      context.status.subscribe(({ bars, visible, scale }, before) => {
        if (visible && !before.visible) this.restingPointer = x.pointer();
        if (bars !== before.bars || visible !== before.visible || scale !== before.scale) this.placeStrips();
      }),
      store.subscribe((now, before) => now.wm?.outputs !== before.wm?.outputs && this.placeStrips()),
    ];
    this.placeStrips();
  }

  close(): void {
    this.isClosed = true;
    for (const stop of this.stops) stop();
    clearTimeout(this.dwell);
    this.letGo();
    this.x.client.terminate();
  }

  private get bars(): readonly PlacedBar[] {
    return this.context.status.getState().bars;
  }

  private async onEvent({ name, wid, mode, atom = 0, rootx, rooty }: XEvent): Promise<void> {
    const isOnStrip = this.strips.has(wid);
    if (name === 'LeaveNotify' && isOnStrip) clearTimeout(this.dwell);
    else if (name === 'EnterNotify' && isOnStrip) {
      clearTimeout(this.dwell);
      if (mode === NORMAL)
        this.dwell = setTimeout(() => this.afterDwell().catch(this.context.warn), DWELL_MS);
      await this.findFullscreen();
    } else if (name === 'EnterNotify' && this.bars.some(({ surfaceId }) => surfaceId === wid)) {
      const resting = await this.restingPointer;
      const hasMoved = resting?.rootX !== rootx || resting?.rootY !== rooty;
      if (hasMoved && this.context.status.getState().visible) this.hold();
    } else if (name === 'PropertyNotify' && this.layerAtoms.includes(atom)) {
      if (this.fullscreen.length > 0 || this.held) await this.findFullscreen();
      this.placeStrips();
    } else if (name !== 'PropertyNotify' && this.fullscreen.some(({ id }) => id === wid))
      await this.findFullscreen();
  }

  private async afterDwell(): Promise<void> {
    await this.findFullscreen();
    const { child, keyMask } = await this.x.pointer();
    if (this.isClosed || !this.strips.has(child) || keyMask & BUTTONS_MASK) return;
    if (!this.context.status.getState().visible) {
      for (const { surfaceId } of this.bars) this.x.client.ConfigureWindow(surfaceId, { stackMode: ABOVE });
    }
    this.hold();
  }

  private hold(): void {
    if (this.held || this.isClosed) return;
    const bounds = (): PlacedBar['bounds'][] => this.bars.map((bar) => bar.bounds);
    const stay = new Stay(this.x, bounds, () => {
      this.letGo();
      this.placeStrips();
    });
    this.spareFullscreen();
    this.held = { stay, release: this.context.holdVisible() };
  }

  private letGo(): void {
    if (!this.held) return;
    const { stay, release } = this.held;
    this.held = undefined;
    stay.close();
    release();
    this.store.setState({ sparedOutputs: undefined });
  }

  private spareFullscreen(): void {
    const covered = this.bars.filter(({ output }) => this.isCovered(output));
    this.store.setState({ sparedOutputs: covered.map(({ output }) => output.name) });
  }

  private isCovered({ rect }: Output): boolean {
    const [x, y] = [rect.x + rect.width / 2, rect.y + rect.height / 2];
    return this.fullscreen.some(({ bounds }) => holdsPoint(bounds, x, y));
  }

  private async findFullscreen(): Promise<void> {
    const found = await fullscreenWindows(this.x);
    const before = this.fullscreen;
    if (this.isClosed || dequal(found, before)) return;
    this.fullscreen = found;
    const { client } = this.x;
    for (const { id } of before) client.ChangeWindowAttributes(id, { eventMask: 0 });
    for (const { id } of found) client.ChangeWindowAttributes(id, { eventMask: FULLSCREEN_EVENTS });
    if (this.held) this.spareFullscreen();
    this.placeStrips();
    // One may have changed before X knew that we listen.
    await this.findFullscreen();
  }

  /** A fullscreen window gets its outermost row back. */
  private placeStrips(): void {
    if (this.isClosed) return;
    const { wm, screen } = this.store.getState();
    const strips = this.bars
      .filter(({ output }) => !this.isCovered(output))
      .map((bar) => ({ bar, rect: stripOf(bar, wm?.outputs ?? screen.monitors, screen.scale) }));
    this.strips.place(strips, this.context.status.getState().visible);
  }
}

interface FullscreenWindow {
  id: number;
  bounds: Rect;
}

/** The fullscreen windows that are on the screen now, under any window manager that follows EWMH. */
async function fullscreenWindows(x: XConnection): Promise<FullscreenWindow[]> {
  const [fullscreen, clients] = await Promise.all([
    x.atom('_NET_WM_STATE_FULLSCREEN'),
    x.words(x.root, '_NET_CLIENT_LIST'),
  ]);
  const inspect = async (id: number): Promise<FullscreenWindow[]> => {
    if (!(await x.words(id, '_NET_WM_STATE')).includes(fullscreen)) return [];
    const [{ mapState }, bounds] = await Promise.all([
      x.ask<WindowAttributes>((done) => x.client.GetWindowAttributes(id, done)),
      x.bounds(id),
    ]);
    return mapState === VIEWABLE ? [{ id, bounds }] : [];
  };
  // It fails for a window that has just closed.
  return (await Promise.all(clients.map((id) => inspect(id).catch(() => [])))).flat();
}
