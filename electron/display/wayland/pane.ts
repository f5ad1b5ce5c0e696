import type { MouseInputEvent } from 'electron';
import type { Rect } from '../../../system/i3/protocol';
import type { Picture } from '../../../system/wayland/buffers';
import { LayerSurface, type Layer, type Placement, type Size } from '../../../system/wayland/layer-surface';
import type { Monitor, Point } from '../display';
import type { Slot } from './contract';
import type { InputTarget } from './seat';
import type { Stage } from './stage';

const BUTTONS: Record<number, MouseInputEvent['button']> = { 1: 'left', 2: 'middle', 3: 'right' };
/** How far one notch of the wheel scrolls a list, in CSS pixels. */
const NOTCH_PX = 120;
/** Wayland leaves it to the client to say what a double click is. */
const DOUBLE_CLICK_MS = 400;
const DOUBLE_CLICK_PX = 5;

export interface PanePlace extends Placement {
  monitor: Monitor;
  /** Its corner on the desktop, in the compositor's units, if no other dock has pushed it. */
  corner: Point;
}

export interface PaneOptions {
  layer: Layer;
  namespace: string;
  /** Where in the frame the pointer counts as being. Both places are in device pixels. */
  aim?(point: Point): Point;
  extraButton?(button: number, released: boolean, point: Point): void;
  lostKeys?(): void;
  coverChanged?(): void;
}

/** One frame of the page, shown on a layer surface, whose input goes back to it. */
export class Pane {
  isClosed = false;
  private place: PanePlace | undefined;
  /** In the compositor's units. */
  private size: Size = { width: 0, height: 0 };
  private picture: Picture | undefined;
  private layer: LayerSurface | undefined;
  private isVisible = false;

  constructor(
    private readonly stage: Stage,
    private readonly name: string,
    firstSize: Omit<Slot, 'y'>,
    private readonly options: PaneOptions,
  ) {
    stage.sheet.add(name, firstSize, (picture, damage) => this.onPaint(picture, damage));
  }

  get isCovered(): boolean {
    return this.layer?.isCovered ?? false;
  }

  setPlace(place: PanePlace): void {
    this.place = place;
    const fullWidth = Math.round(place.monitor.rect.width / this.scale);
    this.resize({ width: place.width || this.size.width || fullWidth, height: place.height });
    this.update();
  }

  setVisible(isVisible: boolean): void {
    this.isVisible = isVisible;
    this.update();
  }

  close(): void {
    this.isClosed = true;
    this.setVisible(false);
    this.stage.sheet.remove(this.name);
  }

  private get scale(): number {
    return this.place?.monitor.scale ?? 1;
  }

  private get sizeInPixels(): Size {
    return {
      width: Math.round(this.size.width * this.scale),
      height: Math.round(this.size.height * this.scale),
    };
  }

  private resize(size: Size): void {
    this.size = size;
    this.stage.sheet.resize(this.name, { ...this.sizeInPixels, scale: this.scale });
  }

  private onPaint(picture: Picture, damage: Rect | undefined): void {
    const before = this.picture;
    this.picture = picture;
    // The page reports one rectangle around all that has changed, which may merely cross this frame.
    if (before?.width !== picture.width || !before.pixels.equals(picture.pixels))
      this.layer?.draw(picture, this.size, damage);
  }

  private update(): void {
    const { place, stage } = this;
    const output = place && stage.outputs.objectOf(place.monitor);
    if (!place || !output || !this.isVisible || this.isClosed) {
      if (this.layer) stage.seat.forget(this.layer.surface);
      this.layer?.close();
      this.layer = undefined;
      return;
    }
    if (this.layer) return this.layer.place(place);

    const layer = (this.layer = new LayerSurface(
      stage.shell,
      output,
      this.options.layer,
      this.options.namespace,
    ));
    // A dock at the monitor's side leaves less than its width.
    layer.onSize = ({ width }) => place.width === 0 && width > 0 && this.resize({ ...this.size, width });
    layer.onCoverChanged = () => this.options.coverChanged?.();
    stage.seat.listen(layer.surface, this.target());
    layer.place(place);
    const { width, height } = this.sizeInPixels;
    if (this.picture?.width === width && this.picture.height === height) layer.draw(this.picture, this.size);
    else this.picture = undefined;
  }

  private target(): InputTarget {
    const { name, options, stage } = this;
    const { sheet } = stage;
    const held = new Set<NonNullable<MouseInputEvent['button']>>();
    let point: Point = { x: 0, y: 0 };
    // At each event anew: the bar may change its shape under a pointer at rest.
    const aimed = (): Point => options.aim?.(point) ?? point;
    let hasKeys = false;
    let last = { button: 0, atMs: 0, count: 0, point };
    const common = (): Omit<MouseInputEvent, 'type'> => ({
      ...aimed(),
      modifiers: [...stage.seat.modifiers, ...[...held].map((button) => `${button}buttondown` as const)],
    });
    return {
      scale: () => this.scale,
      corner: () => this.place?.corner ?? { x: 0, y: 0 },
      moved: ({ x, y }) => {
        point = { x: Math.floor(x * this.scale), y: Math.floor(y * this.scale) };
        sheet.send(name, { ...common(), type: 'mouseMove', button: [...held][0] });
      },
      left() {
        held.clear();
        sheet.send(name, { ...common(), type: 'mouseLeave' });
      },
      pressed: (number, released) => {
        const button = BUTTONS[number];
        if (!button) return options.extraButton?.(number, released, aimed());
        if (released) held.delete(button);
        else {
          held.add(button);
          const isNear =
            Math.hypot(point.x - last.point.x, point.y - last.point.y) <= DOUBLE_CLICK_PX * this.scale;
          const isRepeat =
            isNear && number === last.button && performance.now() - last.atMs < DOUBLE_CLICK_MS;
          last = { button: number, atMs: performance.now(), count: isRepeat ? last.count + 1 : 1, point };
        }
        sheet.send(name, {
          ...common(),
          type: released ? 'mouseUp' : 'mouseDown',
          button,
          clickCount: last.count,
        });
      },
      scrolled: ({ x, y }) => {
        const deltas = { deltaX: -x * NOTCH_PX * this.scale, deltaY: -y * NOTCH_PX * this.scale };
        sheet.send(name, { ...common(), ...deltas, type: 'mouseWheel', wheelTicksX: -x, wheelTicksY: -y });
      },
      focused(isFocused) {
        hasKeys = isFocused;
        sheet.setFocused(hasKeys);
        // From 1.9, sway often takes the keys away and gives them straight back, as when another surface goes.
        if (!hasKeys)
          stage.shell.connection.sync().then(
            () => hasKeys || options.lostKeys?.(),
            () => {},
          );
      },
      key: (event) => sheet.send(name, event),
    };
  }
}
