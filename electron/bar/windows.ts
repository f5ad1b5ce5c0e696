import type { PlacedBar } from '../context';
import type { HiddenPage } from '../hidden-page';
import { warn } from '../../system/warn';
import type { XConnection } from '../../system/x11/connection';
import { BarWindow, windowOptionsOf, type BarPlan, type Measures } from './window';

/** The windows that the page has opened for the planned bars. It may open no others. */
export class BarWindows {
  private plans: readonly BarPlan[] = [];
  private visible = false;
  private scale = 1;
  private hasWorked = false;
  private readonly windows = new Map<string, BarWindow>();

  constructor(
    x: XConnection,
    private readonly hiddenPage: HiddenPage,
    private readonly changed: () => void,
  ) {
    hiddenPage.allow((name) => {
      const plan = this.plans.find((candidate) => candidate.name === name);
      return (
        plan && {
          options: windowOptionsOf(plan),
          created: (window) => {
            const bar = new BarWindow(x, plan, window, {
              mayDockElsewhere: () => this.plans.some((current) => current.name === name && current.overlaps),
              staysWrong: (fault) => this.onStaysWrong(fault),
            });
            bar.setVisible(
              this.visible && this.plans.some((current) => current.name === name && !current.isSpared),
            );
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
    this.noteIfAllRight();
    const isOutdated = scale !== this.scale || plans[0]?.composited !== this.plans[0]?.composited;
    this.scale = scale;
    this.plans = plans;
    this.visible = visible;
    for (const [name, window] of this.windows) {
      window.setVisible(visible && plans.some((plan) => plan.name === name && !plan.isSpared));
      if (isOutdated && window.measures) this.place(name, window.measures);
    }
  }

  place(name: string, measures: Measures): void {
    this.hiddenPage.applyScale();
    const composited = this.plans[0]?.composited ?? false;
    this.windows.get(name)?.place(measures, this.scale, composited).then(this.changed, warn);
  }

  async destroy(name: string): Promise<void> {
    const window = this.windows.get(name);
    this.windows.delete(name);
    await this.hiddenPage.prepareToCloseBars();
    window?.destroy();
  }

  private noteIfAllRight(): void {
    const wasRight = ({ name }: BarPlan): boolean => this.windows.get(name)?.check.wasRight ?? false;
    this.hasWorked ||= this.plans.length > 0 && this.plans.every(wasRight);
  }

  private onStaysWrong(fault: string): void {
    this.noteIfAllRight();
    // Once Electron has shown that it can do it, the cause lies elsewhere, as in an i3 that has stalled.
    if (this.hasWorked) warn(fault);
    else this.hiddenPage.onUnusable(fault);
  }
}
