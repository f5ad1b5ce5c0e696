import type { PlacedBar } from '../context';
import type { Host } from '../host';
import { warn } from '../warn';
import type { XConnection } from '../x11/connection';
import { BarWindow, boundsOf, windowOptionsOf, type BarPlan, type Measures } from './window';

/** The windows that the page has opened for the planned bars. It may open no others. */
export class BarWindows {
  private plans: readonly BarPlan[] = [];
  private visible = false;
  private scale = 1;
  private readonly windows = new Map<string, BarWindow>();

  constructor(
    x: XConnection,
    private readonly host: Host,
    private readonly changed: () => void,
  ) {
    host.allow((name) => {
      const plan = this.plans.find((candidate) => candidate.name === name);
      return (
        plan && {
          options: windowOptionsOf(plan),
          created: (window) => {
            const bar = new BarWindow(x, plan, window, {
              isCornerShared: () =>
                this.plans.some((other) => other.name !== name && holdsCornerOf(other, plan)),
              unusable: host.onUnusable,
            });
            bar.setVisible(this.visible && this.plans.some((current) => current.name === name));
            this.windows.set(name, bar);
            window.once('closed', () => {
              if (this.windows.get(name) === bar) this.windows.delete(name);
              changed();
            });
          },
        }
      );
    });
  }

  get placed(): PlacedBar[] {
    return this.plans.flatMap(({ name }) => this.windows.get(name)?.placed ?? []);
  }

  get areAllPlaced(): boolean {
    return this.placed.length === this.plans.length;
  }

  update(plans: readonly BarPlan[], visible: boolean, scale: number): void {
    const isRescaled = scale !== this.scale;
    this.scale = scale;
    this.plans = plans;
    this.visible = visible;
    for (const [name, window] of this.windows) {
      window.setVisible(visible && plans.some((plan) => plan.name === name));
      if (isRescaled && window.measures) this.place(name, window.measures);
    }
  }

  place(name: string, measures: Measures): void {
    this.host.applyScale();
    this.windows.get(name)?.place(measures, this.scale).then(this.changed, warn);
  }

  async destroy(name: string): Promise<void> {
    const window = this.windows.get(name);
    this.windows.delete(name);
    await this.host.prepareToCloseBars();
    window?.destroy();
  }
}

function holdsCornerOf({ output: { rect } }: BarPlan, other: BarPlan): boolean {
  const { x, y } = boundsOf(other, 1);
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}
