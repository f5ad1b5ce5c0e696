import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { dequal } from 'dequal';
import { BarBlocks } from '../../blocks/bar-blocks';
import { withDefaults, type Options } from '../../blocks/options';
import { overlayOptions } from '../../config/bar-options';
import { flock, LOCK_EX, LOCK_NB } from '../../system/flock';
import type { Rect } from '../../system/i3/protocol';
import { runtimeFolderOfDisplay } from '../../system/folders';
import { monitorsOf } from '../bar/outputs';
import type { DockStore } from '../bar/state';
import type { DockContext } from '../context';
import type { Monitor, OverlayRequest, OverlaySurface } from '../display/display';
import { holdsPoint } from '../display/rects';
import type { Level, OsdAction, OsdContract, OsdMeasures } from './contract';
import { followLevels } from './levels';

/** The window is shown by then even if the page has not reported it painted. */
const PAINT_WAIT_MS = 400;
/** A page that has not drawn the display by then has missed the moment. */
const GIVE_UP_MS = 5000;
/** A warning comes unasked, so it stays long enough to be noticed. */
const WARNING_SECONDS = 15;

type Position = Options<typeof overlayOptions>['osd_position'];

/** Of the height that the display leaves free, the share above it. This clears any bar. */
const SHARE_ABOVE: Record<Position, number> = { top: 0.12, center: 0.5, bottom: 0.88 };

/** `size` is in CSS pixels, and the rest in device pixels. */
export function osdBounds(
  output: Rect,
  position: Position,
  size: Pick<Rect, 'width' | 'height'>,
  scale: number,
): Rect {
  const fitted = (length: number, room: number): number =>
    Math.min(Math.max(Math.round(length * scale), 1), room);
  const [width, height] = [fitted(size.width, output.width), fitted(size.height, output.height)];
  return {
    x: output.x + Math.round((output.width - width) / 2),
    y: output.y + Math.round((output.height - height) * SHARE_ABOVE[position]),
    width,
    height,
  };
}

/** Of the Lintels on one display, the first that has something to show does so for as long as it runs. */
class SoleDisplay {
  private lock: number | undefined;

  isOurs(): boolean {
    try {
      this.lock ??= openSync(join(runtimeFolderOfDisplay('osd'), 'lock'), 'a');
      return flock(this.lock, LOCK_EX | LOCK_NB) === 0;
    } catch {
      // Two displays in one place are better than none.
      return true;
    }
  }

  close(): void {
    if (this.lock !== undefined) closeSync(this.lock);
    this.lock = undefined;
  }
}

interface OsdWindow {
  surface: OverlaySurface;
  measures?: OsdMeasures;
  isPainted: boolean;
}

let appearances = 0;

/** The on-screen display. It has a window only while it shows. */
export class Osd {
  private readonly sole = new SoleDisplay();
  private levels: { params: unknown; stop(): void } | undefined;
  private isWarning = false;
  private name: string | undefined;
  private window: OsdWindow | undefined;
  private timer: NodeJS.Timeout | undefined;
  private steps = Promise.resolve();

  constructor(
    private readonly context: DockContext,
    private readonly store: DockStore,
    private readonly publish: (shown: OsdContract['state']['shown']) => void,
  ) {
    this.followConfig();
    store.subscribe((now, before) => {
      if (now.config !== before.config) this.followConfig();
      if (now.config !== before.config && this.name) this.prolong();
      // Its window was made for the old scale, and with or without an alpha channel.
      if (!dequal(now.screen, before.screen)) this.hide();
    });
  }

  surfaceFor(name: string): OverlayRequest | undefined {
    if (name !== this.name) return undefined;
    return {
      kind: 'overlay',
      opened: (surface) => {
        if (name !== this.name) return surface.close();
        const window = (this.window = { surface, isPainted: false });
        this.inTurn(window, () => surface.prepare());
      },
    };
  }

  act(action: OsdAction): void {
    const { window, name } = this;
    if (!window || action.name !== name) return;
    if (action.type === 'measured') {
      if (!window.measures) setTimeout(() => this.act({ type: 'painted', name }), PAINT_WAIT_MS);
      window.measures = action;
      this.place();
    } else if (!window.isPainted) {
      window.isPainted = true;
      this.prolong();
    }
  }

  show(level: Level): void {
    const isWarning = level.kind === 'battery';
    if (!isWarning && !(this.levels && this.sole.isOurs())) return;
    this.isWarning = isWarning;
    this.name ??= `osd ${++appearances}`;
    this.publish({ name: this.name, level });
    this.prolong();
  }

  private get options(): Options<typeof overlayOptions> {
    return withDefaults(overlayOptions, this.store.getState().config.bar);
  }

  private followConfig(): void {
    if (!this.options.osd) return this.stopFollowing();
    const { blocks: configs } = this.store.getState().config;
    const blocks = new BarBlocks(configs.filter(({ type }) => type === 'volume' || type === 'brightness'));
    const params = [blocks.ofType('volume').params, blocks.ofType('brightness').params];
    const before = this.levels;
    if (dequal(params, before?.params)) return;
    this.levels = { params, stop: followLevels(this.context.service, blocks, (level) => this.show(level)) };
    before?.stop();
  }

  private stopFollowing(): void {
    this.levels?.stop();
    this.levels = undefined;
    if (!this.isWarning) this.hide();
    this.sole.close();
  }

  /** Puts it where it belongs now, and starts its time anew. */
  private prolong(): void {
    this.place();
    clearTimeout(this.timer);
    const seconds = this.isWarning ? WARNING_SECONDS : this.options.osd_duration;
    const waitMs = this.window?.isPainted ? seconds * 1000 : GIVE_UP_MS;
    this.timer = setTimeout(() => this.hide(), waitMs);
  }

  private hide(): void {
    clearTimeout(this.timer);
    this.publish(undefined);
    this.window?.surface.close();
    this.name = this.window = undefined;
  }

  private place(): void {
    const { window } = this;
    if (!window) return;
    this.inTurn(window, async () => {
      const monitor = await this.focusedMonitor();
      const { screen } = this.store.getState();
      const { surface, measures, isPainted } = window;
      if (!monitor || !measures) return;
      const bounds = osdBounds(
        monitor.rect,
        this.options.osd_position,
        measures,
        monitor.scale ?? screen.scale,
      );
      await surface.place({ monitor, bounds, measures, isPainted }, screen);
    });
  }

  /** Without a window manager, it is the one with the pointer. */
  private async focusedMonitor(): Promise<Monitor | undefined> {
    const state = this.store.getState();
    const monitors = monitorsOf(state);
    const focused = monitors.find(({ name }) => name === state.wm?.focusedOutput);
    if (focused) return focused;
    const { x, y } = await this.context.display.pointer();
    return monitors.find(({ rect }) => holdsPoint(rect, x, y)) ?? monitors[0];
  }

  /** A step on a window that has gone fails, and nothing is left to do about it. */
  private inTurn(window: OsdWindow, step: () => Promise<void>): void {
    this.steps = this.steps.then(step).catch((error: unknown) => {
      if (!window.surface.isGone) this.context.warn(error);
    });
  }
}
