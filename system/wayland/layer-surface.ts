import { dequal } from 'dequal';
import type { Rect } from '../i3/protocol';
import { Buffers, type Picture } from './buffers';
import type { WaylandObject } from './connection';
import type { Shell } from './shell';

const LAYERS = { bottom: 1, top: 2, overlay: 3 };
const ANCHORS = { top: 1, bottom: 2, left: 4, right: 8 };
const SIDES = ['top', 'right', 'bottom', 'left'] as const;

/** A compositor answers within a frame for a surface that it shows. Some answer once a second for all others. */
const ANSWER_WITHIN_MS = 2000;

export type Side = (typeof SIDES)[number];
export type Layer = keyof typeof LAYERS;
export type Size = Pick<Rect, 'width' | 'height'>;

/** Stretched over a surface, it makes one that takes input and cannot be seen. */
export const CLEAR: Picture = { pixels: Buffer.alloc(4), width: 1, height: 1 };

/** In the compositor's units. A length of 0 reaches from one anchored side to the other. */
export interface Placement extends Size {
  /** The sides that it is anchored to, and its distance from each. */
  sides: Partial<Record<Side, number>>;
  /** The room that it reserves. With 0 it keeps clear of the room that others reserve, and with -1 it does not. */
  zone: number;
  /** The parts that take the pointer. Unset is all of it. */
  input?: readonly Rect[];
  takesKeys?: boolean;
}

/** A surface of the layer shell. It shows once it has a placement and a picture, and until it is closed. */
export class LayerSurface {
  readonly surface: WaylandObject;
  /** Gets the size that the compositor has given it. */
  onSize: (size: Size) => void = () => {};
  /** The compositor has closed it, as when its output goes. */
  onClosed: () => void = () => {};
  /** The compositor does not show it: a fullscreen window or a locker lies over it, or its output is off. */
  isCovered = false;
  onCoverChanged: () => void = () => {};
  private frame: WaylandObject | undefined;
  private frameAskedAtMs = -Infinity;
  private readonly role: WaylandObject;
  private readonly viewport: WaylandObject;
  private readonly buffers: Buffers;
  private placement: Placement | undefined;
  private size: Size | undefined;
  /** The newest picture that the compositor has yet to get. */
  private waiting: { picture: Picture; damage: Rect | undefined; size: Size | undefined } | undefined;

  /** Without an `output`, the compositor chooses one. Its rules can go by `namespace`. */
  constructor(
    private readonly shell: Shell,
    output: WaylandObject | null,
    layer: Layer,
    namespace: string,
  ) {
    const surface = (this.surface = shell.compositor.create('create_surface', 'wl_surface'));
    this.viewport = shell.viewporter.create('get_viewport', 'wp_viewport', surface);
    this.buffers = new Buffers(shell.shm, () => this.present());
    this.role = shell.layers
      .create('get_layer_surface', 'zwlr_layer_surface_v1', surface, output, LAYERS[layer], namespace)
      .on('configure', (serial: number, width: number, height: number) => {
        this.role.send('ack_configure', serial);
        const isResized = !dequal(this.size, { width, height });
        this.size = { width, height };
        if (isResized) this.onSize(this.size);
        this.present();
      })
      .on('closed', () => {
        this.close();
        this.onClosed();
      });
  }

  place(placement: Placement): void {
    if (this.surface.isDestroyed || dequal(placement, this.placement)) return;
    const { role, surface } = this;
    const { width, height, sides, zone, input, takesKeys } = (this.placement = placement);
    const anchors = SIDES.reduce((sum, side) => sum + (side in sides ? ANCHORS[side] : 0), 0);
    role.send('set_size', width, height);
    role.send('set_anchor', anchors);
    role.send('set_margin', ...SIDES.map((side) => sides[side] ?? 0));
    role.send('set_exclusive_zone', zone);
    role.send('set_keyboard_interactivity', takesKeys ? 1 : 0);
    const region = input ? this.shell.compositor.create('create_region', 'wl_region') : null;
    for (const part of input ?? []) region?.send('add', part.x, part.y, part.width, part.height);
    surface.send('set_input_region', region);
    region?.destroy();
    surface.send('commit');
  }

  /** The picture is stretched to `size`, or else to the surface's. `damage` is what has changed, in its own pixels. */
  draw(picture: Picture, size?: Size, damage?: Rect): void {
    this.waiting = { picture, size, damage: this.waiting ? undefined : damage };
    this.present();
  }

  close(): void {
    for (const object of [this.frame, this.role, this.viewport, this.surface]) object?.destroy();
    this.buffers.close();
  }

  private present(): void {
    if (!this.waiting || !this.size || this.surface.isDestroyed) return;
    const { picture, size = this.size, damage = { x: 0, y: 0, ...picture } } = this.waiting;
    const buffer = this.buffers.fill(picture);
    if (!buffer) return;
    this.waiting = undefined;
    this.viewport.send('set_destination', Math.max(size.width, 1), Math.max(size.height, 1));
    this.surface.send('attach', buffer, 0, 0);
    this.surface.send('damage_buffer', damage.x, damage.y, damage.width, damage.height);
    this.askIfShown();
    this.surface.send('commit');
  }

  /** Wayland has no word for a covered surface, but its frame callback waits until it shows again. */
  private askIfShown(): void {
    if (performance.now() - this.frameAskedAtMs < ANSWER_WITHIN_MS) return;
    if (this.frame) return this.setCovered(true);
    this.frameAskedAtMs = performance.now();
    this.frame = this.surface.create('frame', 'wl_callback').on('done', () => {
      this.frame?.destroy();
      this.frame = undefined;
      this.setCovered(false);
    });
  }

  private setCovered(isCovered: boolean): void {
    if (isCovered === this.isCovered) return;
    this.isCovered = isCovered;
    // Not in the middle of a commit.
    queueMicrotask(this.onCoverChanged);
  }
}
