import { dequal } from 'dequal';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { isOnOutputs } from '../../system/data/on-outputs';
import type { Block } from '../../blocks/block';
import type { CollectorService } from '../../collectors/service';
import type { DockAbilities } from '../../feed/feed';
import { Channel } from '../channel';
import type { DockStatus } from '../context';
import type { Display } from '../display/display';
import type { HiddenPage } from '../hidden-page';
import { warn } from '../../system/warn';
import type { WindowManagerLink } from '../window-manager/link';
import { DockFeed } from './dock-feed';
import { BarBindings } from './bar-bindings';
import { BlocksChannel } from './blocks-channel';
import { Buttons } from './buttons';
import { barActionSchema, type BarAction, type BarContract } from './contract';
import { layoutOf, type Layout } from './layout';
import { effectOf, isTakenByWorkspace } from './mouse';
import { PopoverRequests } from './popover-requests';
import { followPrograms } from './program-source';
import type { DockStore } from './state';
import { titleBindings } from './title';
import { BarWindows } from './windows';
import { followWorkspaceCommand } from './workspace-source';

export interface DockParts {
  store: DockStore;
  service: CollectorService;
  display: Display;
  hiddenPage: HiddenPage;
  windowManager: Pick<WindowManagerLink, 'current'>;
  /** Without bars, only the dashboard runs. */
  hasBars: boolean;
  toggleDashboard(): void;
}

/** Carries each change of the state out to the windows and the page, and the page's actions back. */
export class Dock {
  readonly status: StoreApi<DockStatus>;
  readonly blocks: DockFeed;
  readonly popovers: PopoverRequests;
  /** Resolves once every planned bar has had its place for the first time. */
  readonly placed: Promise<void>;
  private layout: Layout;
  private sentPlans: Layout['plans'] | undefined;
  private readonly windows: BarWindows;
  private readonly barChannel: Channel<BarContract>;
  private readonly blocksChannel = new BlocksChannel();
  private readonly buttons: Buttons;
  private readonly listenForModifiers: ((on: boolean) => Promise<void>) | undefined;
  private onPlaced = (): void => {};

  constructor(private readonly parts: DockParts) {
    const { store, service, display, hiddenPage } = parts;
    this.layout = layoutOf(store.getState());
    this.placed = new Promise((resolve) => (this.onPlaced = resolve));
    this.windows = new BarWindows(
      hiddenPage,
      () => this.updateStatus(),
      () => this.update(),
    );
    this.status = createStore(() => this.statusNow());
    this.barChannel = new Channel<BarContract>(
      'bar',
      { ...this.layout.page, bars: [] },
      barActionSchema,
      (action) => this.act(action),
    );
    this.popovers = new PopoverRequests({
      store,
      service,
      blockById: (id) => this.blocks.builtIn.blockById(id),
      isVisible: () => this.layout.visible,
      barsWith: (block) =>
        this.windows.placed.filter(({ name }) => {
          const { outputNames = [] } = this.layout.page.bars.find((bar) => bar.name === name) ?? {};
          return isOnOutputs(block?.configured.options ?? {}, outputNames);
        }),
    });
    // A page that has crashed does not tell that its popover has gone.
    hiddenPage.beforeBarsClose(async () => this.popovers.letGo());
    const abilities: DockAbilities = {
      togglePopover: (id, isClick) => this.popovers.toggle(id, isClick),
      focusedOutput: () => this.layout.page.bars.find(({ focused }) => focused)?.outputNames,
      setSeparator: (text) => this.blocksChannel.setSeparator(text),
    };
    this.blocks = new DockFeed(service, abilities, (blocks) => this.onBlocks(blocks));
    const bindings = new BarBindings(service.system.time, this.blocks);
    this.buttons = new Buttons(display, {
      clickBlock: (id, click, span) => this.blocks.click(id, click, span),
      clickGround: (click, action, { output }) => {
        const { buttons, shell } = this.layout.settings.own;
        const title =
          action.span && !action.block && titleBindings(action.span, store.getState(), this.layout.settings);
        if (title && bindings.click(title.buttons, { click, shell, variables: title.variables })) return true;
        const isTaken = isTakenByWorkspace(action, output.name, this.layout);
        return buttons !== undefined && !isTaken && bindings.click(buttons, { click, shell });
      },
      clickBar: (action, bar) => {
        const effect = effectOf(action, bar.output.name, this.layout);
        const manager = parts.windowManager.current;
        if (!effect || !manager) return;
        if ('command' in effect) manager.i3?.run(effect.command).catch(warn);
        else manager.focusWorkspace(effect.workspace.name, effect.workspace.id).catch(warn);
      },
    });
    this.listenForModifiers = display.followModifiers?.((heldModifiers) => store.setState({ heldModifiers }));
  }

  /** Call it once the state is complete, so that no bar is drawn from half of it. */
  start(): void {
    this.parts.store.subscribe(() => this.update());
    this.update();
    if (!this.parts.hasBars) return;
    followWorkspaceCommand(this.parts.store);
    followPrograms(this.parts.store, this.parts.display, this.parts.windowManager);
  }

  private update(): void {
    const { store, display, hasBars } = this.parts;
    const state = store.getState();
    const before = this.layout;
    const layout = layoutOf(state, before.plans);
    const { settings, plans, visible, page } = (this.layout = hasBars
      ? layout
      : { ...layout, plans: [], visible: true });
    const modeChanged = settings.mode !== before.settings.mode || settings.pinned !== before.settings.pinned;
    if (modeChanged && state.forced !== undefined) return store.setState({ forced: undefined });

    this.listenForModifiers?.(hasBars && settings.mode === 'hide' && settings.modifierMask !== 0).catch(warn);
    this.blocks.builtIn.setOutputs(page.bars.flatMap(({ outputNames }) => outputNames));
    this.windows.update(plans, visible, state.screen.scale);
    const { isCovered } = this;
    // i3bar takes no notice of a blanked screen.
    const keepsScripts =
      state.keepsCoveredScripts || !display.stopsCoveredScripts || !this.windows.areAllCovered;
    if (!visible || plans.length === 0) this.blocks.setPause('all');
    else this.blocks.setPause(!isCovered ? 'none' : keepsScripts ? 'all but scripts' : 'all');
    // A covered bar is spared a film's titles, but its workspaces are kept right for its return.
    const isNews = !isCovered || !dequal(withoutTitles(page), withoutTitles(before.page));
    // A hidden bar is told nothing, unless its windows have to change.
    if ((visible && isNews) || !dequal(plans, this.sentPlans)) {
      this.sentPlans = plans;
      this.barChannel.publish(page);
    }
    this.blocksChannel.setVisible(visible && !isCovered);
    this.updateStatus();
  }

  /** A popover lies above a fullscreen window, and needs its block. */
  private get isCovered(): boolean {
    const { holds, isSummoned, screen } = this.parts.store.getState();
    return screen.isBlanked === true || (this.windows.areAllCovered && holds === 0 && !isSummoned);
  }

  private onBlocks(blocks: readonly Block[]): void {
    this.blocksChannel.setBlocks(blocks);
    const urgentBlock = blocks.some((block) => block.urgent);
    if (urgentBlock !== this.parts.store.getState().urgentBlock) this.parts.store.setState({ urgentBlock });
  }

  private statusNow(): DockStatus {
    const { config, screen, wm } = this.parts.store.getState();
    const { settings, visible, page } = this.layout;
    const bars = this.windows.placed;
    const trayName = page.bars.find((bar) => bar.hasTray)?.name;
    return {
      config,
      bars,
      visible,
      isCovered: this.isCovered,
      isBlanked: screen.isBlanked === true,
      intervalSeconds: settings.own.interval,
      scale: screen.scale,
      trayBar: bars.find((bar) => bar.name === trayName),
      focusedWorkspace: wm?.workspaces.find((workspace) => workspace.focused)?.name,
    };
  }

  private updateStatus(): void {
    const shown = this.status.getState();
    const changes = Object.entries(this.statusNow()).filter(
      ([key, value]) => !dequal(value, shown[key as keyof DockStatus]),
    );
    if (changes.length > 0) this.status.setState(Object.fromEntries(changes));
    this.buttons.setBars(this.windows.placed);
    if (this.windows.areAllPlaced) this.onPlaced();
  }

  private act(action: BarAction): void {
    if (action.type === 'measured') this.windows.place(action.bar, action);
    else if (action.type === 'released') void this.windows.destroy(action.bar);
    else if (action.type === 'toggle-dashboard') this.parts.toggleDashboard();
    else {
      warn(`drawing failed: ${action.message}`);
      if (action.fatal) this.parts.hiddenPage.kill();
    }
  }
}

function withoutTitles(page: Layout['page']): object {
  return { ...page, bars: page.bars.map(({ title: _title, ...bar }) => bar) };
}
