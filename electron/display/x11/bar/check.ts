import { setTimeout as sleep } from 'node:timers/promises';
import type { Rect } from '../../../../system/i3/protocol';
import type { PlacedBar } from '../../../context';
import { warn } from '../../../../system/warn';
import type { XWindow } from '../window';

/** The pauses between looks at a bar that is not right yet. They add up to its time limit, about ten seconds. */
const PAUSES_MS = [50, 100, 250, 500, 1000, 1000, 2000, 2000, 3000];
/** The window manager gets about two seconds to map it. */
const FAULTS_BEFORE_MAPPING_AGAIN = 4;
const ANSWER_WITHIN_MS = 2000;
const OPAQUE_BLACK = 0xff000000;
/** What Chromium shows of a dark page with nothing on it. */
const DARK_CANVAS = 0xff121212;
const BAD_MATCH = 8;

export interface CheckedBar {
  /** Where it belongs, while it should be on screen. */
  wanted(): PlacedBar | undefined;
  /** Whether i3 is free to dock it on another output. */
  mayDockElsewhere(): boolean;
  /** Whether its page has nothing to draw. */
  isEmpty(): Promise<boolean>;
  resize(bounds: Rect): Promise<void>;
  dockAgain(bounds: Rect): Promise<void>;
  staysWrong(fault: string): void;
}

/** Asks X whether a mapped bar is in its place and painted, and corrects its place. Once all is well it sets no timer. */
export class BarCheck {
  wasRight = false;
  private background: number | undefined;
  private hasPainted = false;
  private faults = 0;
  private isDue = false;
  private hasNews = false;
  private isRunning = false;

  constructor(
    private readonly window: XWindow,
    private readonly bar: CheckedBar,
  ) {
    window.onVisibilityChange = () => this.run();
  }

  /** Until the first paint, the window's own colour is off by one, which tells it from the page's. Unset is clear. */
  setBackground(rgb: number | undefined): void {
    this.background = rgb;
    this.window.setBackground(this.hasPainted || rgb === undefined ? rgb : rgb ^ 1);
  }

  start(): void {
    this.isDue = true;
    this.run();
  }

  private run(): void {
    this.hasNews = true;
    if (!this.isDue || this.isRunning) return;
    this.isRunning = true;
    this.check()
      // X refuses to read a window that has just been hidden or destroyed.
      .catch((error: unknown) => this.bar.wanted() && warn(error))
      .finally(() => (this.isRunning = false));
  }

  private async check(): Promise<void> {
    for (;;) {
      await sleep(PAUSES_MS[this.faults]);
      this.hasNews = false;
      const wanted = this.bar.wanted();
      if (!wanted) return;
      const verdict = await this.look(wanted);
      if (verdict === 'cannot tell') {
        // It goes on when X reports that the bar's visibility has changed.
        if (!this.hasNews) return;
      } else if (wanted === this.bar.wanted()) {
        if (verdict === 'right') return this.conclude(undefined);
        if (++this.faults === PAUSES_MS.length) return this.conclude(verdict.fault);
      }
    }
  }

  private async look(wanted: PlacedBar): Promise<'right' | 'cannot tell' | { fault: string }> {
    const sight = await this.window.sight();
    if (sight === 'put away') return 'cannot tell';
    if (sight === 'unmapped') {
      if (this.faults >= FAULTS_BEFORE_MAPPING_AGAIN) await this.bar.dockAgain(wanted.bounds);
      return { fault: `the bar on ${wanted.output.name} never appears` };
    }
    const misplaced = await this.correctPlace(wanted);
    if (misplaced !== undefined) return { fault: misplaced };
    if (this.hasPainted) return 'right';
    // X keeps no pixels of a window that is covered.
    if (sight === 'covered') return 'cannot tell';
    try {
      const isPainted = await this.isPainted(wanted);
      return isPainted ? 'right' : { fault: `the bar on ${wanted.output.name} is never painted` };
    } catch (error) {
      // It has just been unmapped, or the screen has shrunk under it.
      if ((error as { error?: number }).error === BAD_MATCH) return 'cannot tell';
      throw error;
    }
  }

  private conclude(fault: string | undefined): void {
    [this.isDue, this.faults] = [false, 0];
    if (fault === undefined) this.wasRight = true;
    else this.bar.staysWrong(fault);
  }

  /** Says what was wrong, if anything was. */
  private async correctPlace({ output, bounds }: PlacedBar): Promise<string | undefined> {
    if (this.bar.mayDockElsewhere()) return undefined;
    const found = await this.window.bounds();
    const { y, height } = output.rect;
    const isOnOutput = found.x === bounds.x && found.y >= y && found.y + found.height <= y + height;
    if (isOnOutput && found.width === bounds.width && found.height === bounds.height) return undefined;
    await this.bar.resize(bounds);
    const isElsewhere =
      Math.abs(found.x - bounds.x) >= bounds.width / 4 ||
      found.y + found.height <= y ||
      found.y >= y + height;
    if (isElsewhere) await this.bar.dockAgain(bounds);
    return `the bar on ${output.name} is at ${geometryText(found)}, not at ${geometryText(bounds)}`;
  }

  private async isPainted({ bounds }: PlacedBar): Promise<boolean> {
    const unpainted = [0, OPAQUE_BLACK, DARK_CANVAS, OPAQUE_BLACK + ((this.background ?? 0) ^ 1)];
    const hasOneColor = async (y: number, height: number): Promise<boolean> => {
      const pixels = await this.window.pixels({ x: 0, y, width: bounds.width, height });
      return unpainted.includes(pixels[0] ?? -1) && pixels.every((pixel) => pixel === pixels[0]);
    };
    // One row nearly always settles it.
    const isBlank = (await hasOneColor(bounds.height >> 1, 1)) && (await hasOneColor(0, bounds.height));
    if (isBlank && !(await Promise.race([this.bar.isEmpty(), sleep(ANSWER_WITHIN_MS, false)]))) return false;
    this.hasPainted = true;
    this.setBackground(this.background);
    return true;
  }
}

/** As `xrandr` and `xwininfo` write it. */
function geometryText({ x, y, width, height }: Rect): string {
  return `${width}x${height}+${x}+${y}`;
}
