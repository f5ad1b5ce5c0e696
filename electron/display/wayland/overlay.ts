import type { OverlayPlace, OverlaySurface } from '../display';
import { Pane } from './pane';
import type { Stage } from './stage';
import { inUnits } from './units';

/** Until it has been measured. */
const FIRST_SIZE = { width: 480, height: 240, scale: 1 };

export class LayerOverlay implements OverlaySurface {
  private readonly pane: Pane;
  private serial: number | undefined;

  constructor(stage: Stage, name: string) {
    this.pane = new Pane(stage, name, FIRST_SIZE, { layer: 'overlay', namespace: 'lintel-osd' });
  }

  get isGone(): boolean {
    return this.pane.isClosed;
  }

  async prepare(): Promise<void> {}

  async place({ monitor, bounds, isPainted }: OverlayPlace): Promise<void> {
    // A layer surface stays on the output that it was made for.
    if (monitor.serial !== this.serial) this.pane.setVisible(false);
    this.serial = monitor.serial;
    const { x, y, width, height } = inUnits(bounds, monitor, 'top');
    this.pane.setPlace({
      monitor,
      corner: bounds,
      width,
      height,
      sides: { left: x, top: y },
      zone: -1,
      input: [],
    });
    this.pane.setVisible(isPainted);
  }

  close(): void {
    this.pane.close();
  }
}
