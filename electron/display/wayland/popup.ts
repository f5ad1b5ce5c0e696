import { dequal } from 'dequal';
import type { Rect } from '../../../system/i3/protocol';
import type { Size } from '../../../system/wayland/layer-surface';
import type { Edge, PlacedBar } from '../../context';
import type { PlaceAction } from '../../popup/contract';
import { popupBounds, type Surroundings } from '../../popup/placement';
import type { Monitor, PopupRequest, PopupSurface } from '../display';
import { openCatcher } from './catcher';
import { Pane } from './pane';
import type { Stage } from './stage';
import { inUnits } from './units';

/** Until it has its content. */
const FIRST_SIZE = { width: 360, height: 400, scale: 1 };
const EVERYWHERE = { width: 0, height: 0, sides: { top: 0, right: 0, bottom: 0, left: 0 } };

/** In the compositor's units, within the room that docks leave free. Each `y` counts from `edge`. */
interface Site {
  monitor: Monitor;
  edge: Edge;
  box: Rect;
  /** The rows in which the bar lies over that room. */
  barRows: number;
}

/** All of the free room but the popup and its bar. */
export function around({ box, edge, barRows }: Omit<Site, 'monitor'>, { width, height }: Size): Rect[] {
  const [right, beyond] = [box.x + box.width, box.y + box.height];
  return [
    { x: 0, y: barRows, width: box.x, height: height - barRows },
    { x: right, y: barRows, width: width - right, height: height - barRows },
    { x: box.x, y: barRows, width: box.width, height: box.y - barRows },
    { x: box.x, y: beyond, width: box.width, height: height - beyond },
  ]
    .filter((part) => part.width > 0 && part.height > 0)
    .map((part) => (edge === 'top' ? part : { ...part, y: height - part.y - part.height }));
}

/** A popup or tooltip on a layer surface. Surfaces that cannot be seen catch the clicks elsewhere. */
export class LayerPopup implements PopupSurface {
  private readonly pane: Pane;
  private site: Site | undefined;
  private closeCatchers: (() => void)[] | undefined;

  constructor(
    private readonly stage: Stage,
    name: string,
    private readonly request: PopupRequest,
    private readonly reservesRoom: (bar: PlacedBar) => boolean,
  ) {
    this.pane = new Pane(stage, name, FIRST_SIZE, {
      layer: 'overlay',
      namespace: `lintel-${request.kind}`,
      lostKeys: request.left,
    });
  }

  async prepare(): Promise<void> {}

  async place(bar: PlacedBar, surroundings: Surroundings, content: PlaceAction): Promise<void> {
    const { output: monitor, edge, scale } = bar;
    const bounds = popupBounds(surroundings, content);
    const barHeight = Math.round(bar.bounds.height / scale);
    // It keeps clear of reserved room, and so follows a bar that another dock has pushed from the edge.
    const reserved = this.reservesRoom(bar) ? barHeight : 0;
    const fromMonitor = inUnits(bounds, monitor, edge);
    const box = { ...fromMonitor, y: fromMonitor.y - reserved };
    const site = { monitor, edge, box, barRows: reserved ? 0 : Math.min(barHeight, box.y) };
    if (dequal(site, this.site)) return;
    this.site = site;
    const isPopup = this.request.kind === 'popup';
    this.pane.setPlace({
      monitor,
      corner: { x: monitor.rect.x + box.x, y: monitor.rect.y + (bounds.y - monitor.rect.y) / scale },
      width: box.width,
      height: box.height,
      sides: { left: box.x, [edge]: box.y },
      zone: 0,
      input: isPopup ? undefined : [],
      takesKeys: isPopup,
    });
    if (this.closeCatchers) this.catchClicks(site);
  }

  async show(): Promise<void> {
    this.pane.setVisible(true);
    if (this.site && this.request.kind === 'popup' && !this.closeCatchers) this.catchClicks(this.site);
  }

  async close(): Promise<void> {
    this.closeCatchers?.forEach((close) => close());
    this.closeCatchers = [];
    this.pane.close();
  }

  private catchClicks(site: Site): void {
    const before = this.closeCatchers;
    this.closeCatchers = this.stage.outputs.monitors.map((monitor) => {
      const hasPopup = monitor.serial === site.monitor.serial;
      return openCatcher(this.stage, monitor, {
        layer: 'overlay',
        placement: { ...EVERYWHERE, zone: hasPopup ? 0 : -1 },
        inputFor: hasPopup ? (size) => around(site, size) : undefined,
        pressed: (_button, released) => released || this.request.left(),
      });
    });
    before?.forEach((close) => close());
  }
}
