import { dequal } from 'dequal';
import { BarBlocks } from '../../blocks/bar-blocks';
import { withDefaults, type Options } from '../../blocks/options';
import { overlayOptions } from '../../config/bar-options';
import type { Output } from '../../system/i3/protocol';
import type { DockStore } from '../bar/state';
import type { DockContext } from '../context';
import type { Surface } from '../hidden-page';
import { holdsPoint } from '../x11/rects';
import type { Level, OsdAction, OsdContract } from './contract';
import { followLevels } from './levels';
import { osdBounds } from './placement';
import { SoleDisplay } from './sole-display';
import { OsdWindow, WINDOW_OPTIONS } from './window';

/** The window is shown by then even if the page has not reported it painted. */
const PAINT_WAIT_MS = 400;
/** A page that has not drawn the display by then has missed the moment. */
const GIVE_UP_MS = 5000;

let appearances = 0;

/** The on-screen display. It has a window only while it shows. */
export class Osd {
  private readonly sole = new SoleDisplay();
  private readonly unsubscribe: () => void;
  private levels: { params: unknown; stop(): void } | undefined;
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
    this.unsubscribe = store.subscribe((now, before) => {
      if (now.config !== before.config) this.followConfig();
      if (now.config !== before.config && this.name) this.prolong();
      // Its window was made for the old scale, and with or without an alpha channel.
      if (!dequal(now.screen, before.screen)) this.hide();
    });
  }

  surfaceFor(name: string): Surface | undefined {
    if (name !== this.name) return undefined;
    return {
      options: WINDOW_OPTIONS,
      created: (created) => {
        if (name !== this.name) return created.destroy();
        const window = (this.window = new OsdWindow(this.context.x, created));
        this.inTurn(window, () => window.prepare());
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

  close(): void {
    this.unsubscribe();
    this.levels?.stop();
    this.levels = undefined;
    this.hide();
    this.sole.close();
  }

  private get options(): Options<typeof overlayOptions> {
    return withDefaults(overlayOptions, this.store.getState().config.bar);
  }

  private followConfig(): void {
    const { blocks: configs } = this.store.getState().config;
    const blocks = new BarBlocks(configs.filter(({ type }) => type === 'volume' || type === 'brightness'));
    const params = [blocks.ofType('volume').params, blocks.ofType('brightness').params];
    const before = this.levels;
    if (dequal(params, before?.params)) return;
    this.levels = { params, stop: followLevels(this.context.service, blocks, (level) => this.show(level)) };
    before?.stop();
  }

  private show(level: Level): void {
    if (!this.levels || !this.sole.isOurs()) return;
    this.name ??= `osd ${++appearances}`;
    this.publish({ name: this.name, level });
    this.prolong();
  }

  /** Puts it where it belongs now, and starts its time anew. */
  private prolong(): void {
    this.place();
    clearTimeout(this.timer);
    const waitMs = this.window?.isPainted ? this.options.osd_duration * 1000 : GIVE_UP_MS;
    this.timer = setTimeout(() => this.hide(), waitMs);
  }

  private hide(): void {
    clearTimeout(this.timer);
    this.publish(undefined);
    this.window?.close();
    this.name = this.window = undefined;
  }

  private place(): void {
    const { window } = this;
    if (!window) return;
    this.inTurn(window, async () => {
      const output = await this.focusedOutput();
      const { screen } = this.store.getState();
      if (!output || !window.measures) return;
      this.context.hiddenPage.applyScale();
      await window.place(
        osdBounds(output.rect, this.options.osd_position, window.measures, screen.scale),
        screen,
      );
    });
  }

  /** Under another window manager, it is the one with the pointer. */
  private async focusedOutput(): Promise<Output | undefined> {
    const { i3, screen } = this.store.getState();
    const name = i3?.workspaces.find((workspace) => workspace.focused)?.output;
    const focused = i3?.outputs.find((output) => output.name === name);
    if (focused) return focused;
    const { x } = this.context;
    const { rootX, rootY } = await x.pointer();
    return screen.monitors.find(({ rect }) => holdsPoint(rect, rootX, rootY)) ?? screen.monitors[0];
  }

  /** A step on a window that has gone fails, and nothing is left to do about it. */
  private inTurn(window: OsdWindow, step: () => Promise<void>): void {
    this.steps = this.steps.then(step).catch((error: unknown) => {
      if (!window.isGone) this.context.warn(error);
    });
  }
}
