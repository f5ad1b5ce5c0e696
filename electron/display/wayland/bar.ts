import type { Rect } from '../../../system/i3/protocol';
import type { Outline } from '../../bar/contract';
import { FIRST_HEIGHT, placedBarOf, type Measures } from '../../bar/plan';
import type { Edge, PlacedBar } from '../../context';
import type { BarRequest, BarSurface, ExtraButton, Point } from '../display';
import { holdsPoint } from '../rects';
import { Pane } from './pane';
import type { Stage } from './stage';

let barsMade = 0;

/** The grounds, each drawn out to the screen's edge, and the outermost to the corners. The gaps let clicks through. */
export function inputOf({ grounds, reach: { area } }: Outline, edge: Edge): Rect[] {
  const first = Math.min(...grounds.map(({ x }) => x));
  const last = Math.max(...grounds.map(({ x, width }) => x + width));
  return grounds.map(({ x, y, width, height }) => {
    const left = x === first ? Math.min(area.x, x) : x;
    const right = x + width === last ? Math.max(area.x + area.width, last) : x + width;
    const rows = edge === 'top' ? { y: 0, height: y + height } : { y, height: area.height - y };
    return { x: left, width: right - left, ...rows };
  });
}

/** A bar on a layer surface. */
export class LayerBar implements BarSurface {
  placed: PlacedBar | undefined;
  /** The compositor puts it where it is told to. */
  readonly wasRight = true;
  private readonly id = ++barsMade;
  private readonly pane: Pane;
  private outline: Outline | undefined;

  constructor(
    stage: Stage,
    private readonly request: BarRequest,
    onExtraButton: (event: ExtraButton) => void,
  ) {
    const { name, output, layer } = request.plan;
    const { scale = 1, rect } = output;
    this.pane = new Pane(
      stage,
      name,
      { width: rect.width, height: Math.round(FIRST_HEIGHT * scale), scale },
      {
        // As swaybar does, a docked bar leaves floating windows above it.
        layer: layer === 'above' ? 'overlay' : 'bottom',
        namespace: 'lintel',
        coverChanged: () => request.coverChanged(),
        aim: (point) => this.aim(point),
        extraButton: (button, released, point) =>
          onExtraButton({ ...point, button, released, modifierMask: 0, surfaceId: this.id }),
      },
    );
  }

  get isCovered(): boolean {
    return this.pane.isCovered;
  }

  get reservesRoom(): boolean {
    return this.request.plan.layer === 'docked';
  }

  async place(measures: Measures): Promise<void> {
    const { plan } = this.request;
    const { output: monitor, edge } = plan;
    const { scale = 1, rect } = monitor;
    const height = Math.max(Math.round(measures.height), 1);
    const inUnits = ({ x, y, ...size }: Rect): Rect => ({
      x: Math.floor(x / scale),
      y: Math.floor(y / scale),
      width: Math.ceil(size.width / scale) + (x % scale ? 1 : 0),
      height: Math.ceil(size.height / scale) + (y % scale ? 1 : 0),
    });
    this.outline = measures.outline;
    this.placed = placedBarOf(plan, { ...measures, height }, scale, this.id);
    this.pane.setPlace({
      monitor,
      corner: { x: rect.x, y: edge === 'top' ? rect.y : rect.y + rect.height / scale - height },
      width: 0,
      height,
      sides: { [edge]: 0, left: 0, right: 0 },
      zone: this.reservesRoom ? height : 0,
      input: this.outline && inputOf(this.outline, edge).map(inUnits),
    });
  }

  setVisible(visible: boolean): void {
    this.pane.setVisible(visible);
  }

  close(): void {
    this.pane.close();
    this.request.closed(this);
  }

  /** From the margins, the pointer hits the button beside it. */
  private aim(point: Point): Point {
    const content = this.outline?.reach.content;
    if (!content || holdsPoint(content, point.x, point.y)) return point;
    return {
      x: Math.min(Math.max(point.x, content.x), content.x + content.width - 1),
      y: content.y + (content.height >> 1),
    };
  }
}
