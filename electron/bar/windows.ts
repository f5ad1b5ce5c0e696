import type { PlacedBar } from '../context';
import type { BarSurface } from '../display/display';
import type { HiddenPage } from '../hidden-page';
import { warn } from '../../system/warn';
import type { BarPlan, Measures } from './plan';

/** The windows that the page has opened for the planned bars. It may open no others. */
export class BarWindows {
  private plans: readonly BarPlan[] = [];
  private visible = false;
  private scale = 1;
  private hasWorked = false;
  private readonly windows = new Map<string, BarSurface>();
  private readonly measures = new WeakMap<BarSurface, Measures>();

  constructor(
    private readonly hiddenPage: HiddenPage,
    private readonly changed: () => void,
    coverChanged: () => void,
  ) {
    hiddenPage.allow((name) => {
      const plan = this.plans.find((candidate) => candidate.name === name);
      return (
        plan && {
          kind: 'bar',
          plan,
          coverChanged,
          mayDockElsewhere: () => this.plans.some((current) => current.name === name && current.overlaps),
          staysWrong: (fault) => this.onStaysWrong(fault),
          opened: (bar) => {
            bar.setVisible(this.isShown(name));
            this.windows.set(name, bar);
          },
          closed: (bar) => {
            if (this.windows.get(name) === bar) this.windows.delete(name);
            changed();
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

  get areAllCovered(): boolean {
    return this.plans.length > 0 && this.plans.every(({ name }) => this.windows.get(name)?.isCovered);
  }

  update(plans: readonly BarPlan[], visible: boolean, scale: number): void {
    this.noteIfAllRight();
    const isOutdated = scale !== this.scale || plans[0]?.composited !== this.plans[0]?.composited;
    this.scale = scale;
    this.plans = plans;
    this.visible = visible;
    for (const [name, window] of this.windows) {
      window.setVisible(this.isShown(name));
      const measures = this.measures.get(window);
      if (isOutdated && measures) this.place(name, measures);
    }
  }

  place(name: string, measures: Measures): void {
    const window = this.windows.get(name);
    if (!window) return;
    this.measures.set(window, measures);
    window.place(measures, this.scale, this.plans[0]?.composited ?? false).then(this.changed, warn);
  }

  async destroy(name: string): Promise<void> {
    const window = this.windows.get(name);
    this.windows.delete(name);
    await this.hiddenPage.prepareToCloseBars();
    window?.close();
  }

  private isShown(name: string): boolean {
    return this.visible && this.plans.some((plan) => plan.name === name && !plan.isSpared);
  }

  private noteIfAllRight(): void {
    const wasRight = ({ name }: BarPlan): boolean => this.windows.get(name)?.wasRight ?? false;
    this.hasWorked ||= this.plans.length > 0 && this.plans.every(wasRight);
  }

  private onStaysWrong(fault: string): void {
    this.noteIfAllRight();
    // Once Electron has shown that it can do it, the cause lies elsewhere, as in an i3 that has stalled.
    if (this.hasWorked) warn(fault);
    else this.hiddenPage.onUnusable(fault);
  }
}
