import { CollectorService } from '../collectors/service';
import { obeyForBlocks } from '../feed/control/blocks';
import { isBlockMessage, NO_BAR, type ControlMessage } from '../feed/control/message';
import { polybarServer } from '../feed/control/polybar-server';
import type { Obey } from '../feed/control/server';
import { roleOf } from '../feed/control/sockets';
import { takeOverRole } from '../feed/control/take-over';
import { saveCompileCache } from '../system/compile-cache';
import { openSystem } from '../system/system';
import { startAlerts } from './alerts';
import { DockConfigs } from './bar/configs';
import { Dock } from './bar/dock';
import { createDockStore } from './bar/state';
import type { DockContext } from './context';
import { DISPLAYS } from './display';
import type { Monitor } from './display/display';
import { guardAgainstFreezing } from './freeze-guard';
import { HiddenPage } from './hidden-page';
import { startHistory } from './history';
import type { Launch } from './launch';
import type { Lifetime } from './lifetime';
import { startLook } from './look';
import { setsColors } from './look/theme';
import { startOsd } from './osd';
import { startPanels } from './panels';
import { startPopups } from './popup';
import { startReveal } from './bar/reveal';
import { startTray } from './tray';
import { WindowManagerLink } from './window-manager/link';
import { warn } from '../system/warn';

/** Wires the parts together: the display, the window manager and the config write the state, and the dock draws it. */
export async function start(launch: Launch, lifetime: Lifetime): Promise<void> {
  const hasBars = launch.face === 'bar';
  const service = new CollectorService(openSystem(launch.sysroot));
  const { isOffscreen, load } = DISPLAYS[launch.display ?? 'x11'];
  const hiddenPage = new HiddenPage(isOffscreen, (cause) => lifetime.fail(cause));
  // First, so that the renderer starts while the display and the window manager are asked.
  if (hasBars) hiddenPage.start();
  lifetime.prepareToEnd = () => hiddenPage.prepareToCloseBars();
  const { openDisplay } = await load();
  const display = await openDisplay(hiddenPage, {
    changed(screen) {
      store.setState({ screen });
      windowManager.current?.monitorsChanged();
    },
    ended: () => lifetime.end(),
  });

  const store = createDockStore(display.firstScreen);
  const monitors = (): Monitor[] => store.getState().screen.monitors;
  const windowManager = new WindowManagerLink(display, launch, monitors, {
    changed(state) {
      store.setState({ wm: state });
      configs.setStatusCommand(state?.bar?.status_command);
    },
    orphaned: () => lifetime.end(),
  });
  const dock = new Dock({
    store,
    service,
    display,
    hiddenPage,
    hasBars,
    windowManager,
    toggleDashboard: () => void panels.toggleDashboard('pointer'),
  });
  lifetime.atEnd(() => dock.blocks.close());
  // The first scripts run before all is wired, so their messages wait.
  let onWired = (_obey: Obey): void => {};
  const wired = new Promise<Obey>((resolve) => (onWired = resolve));
  const answerPolybarMsg = polybarServer(launch.supervisorPid ?? process.pid, async (message) =>
    (await wired)(message),
  );
  lifetime.atEnd(() => answerPolybarMsg(false));
  const configs = new DockConfigs(launch, ({ config, command, replaced, keepsCoveredScripts, error }) => {
    answerPolybarMsg(hasBars && config.bar.polybar_ipc === true);
    store.setState({
      config,
      keepsCoveredScripts,
      foreignColors: command !== undefined || setsColors(config),
    });
    if (command === undefined) dock.blocks.useConfig(config, replaced);
    else dock.blocks.useCommand(command);
    dock.blocks.notice.setMessage(error);
  });

  await windowManager.start();
  // Under X, a bar that is started at login may well be there before the window manager.
  if (hasBars && !windowManager.current && !display.announced)
    warn('this compositor is not sway, so the bar has no workspaces');
  configs.setStatusCommand(windowManager.current?.state.bar?.status_command);
  const rereadStyleSheet = await startLook(store, display, launch);
  dock.start();

  const changeHolds = (by: number): void => store.setState(({ holds }) => ({ holds: holds + by }));
  const context: DockContext = {
    service,
    display,
    hiddenPage,
    i3: () => windowManager.current?.i3,
    warn,
    status: dock.status,
    blockById: (id) => dock.blocks.builtIn.blockById(id),
    holdVisible() {
      let isHeld = true;
      changeHolds(1);
      return () => {
        if (isHeld) changeHolds(-1);
        isHeld = false;
      };
    },
  };
  const history = startHistory(context, launch);
  lifetime.atEnd(history.end);
  const panels = startPanels(context, history, hasBars ? undefined : () => lifetime.end());
  if (hasBars) {
    startAlerts(context, startOsd(context, store));
    startPopups(context);
    startTray(context);
    startReveal(context, store);
  } else void panels.toggleDashboard('focus');

  const obey = (message: ControlMessage): ReturnType<Obey> => {
    if (isBlockMessage(message)) return obeyForBlocks(dock.blocks, message);
    if (message.command === 'popover') {
      if (!hasBars) return { error: NO_BAR };
      if (!message.isAnywhere && !dock.popovers.focusedBar()) return { isElsewhere: true };
      return dock.blocks.act(message.block, 'popover', []);
    }
    if (message.command === 'dashboard') return panels.toggleDashboard('focus');
    // The reply has to be out before the end.
    if (message.command === 'quit') setImmediate(() => lifetime.end());
    else if (message.command === 'reload') {
      configs.reload();
      // Unlike a save of the file, this also reads the blocks that did not change.
      dock.blocks.refresh();
      void rereadStyleSheet();
    } else {
      const forced =
        message.command === 'toggle' ? !dock.status.getState().visible : message.command === 'show';
      store.setState({ forced, isSummoned: false });
    }
    return {};
  };
  onWired(obey);
  try {
    lifetime.atEnd(takeOverRole(roleOf(launch), obey));
  } catch (error) {
    warn(`"lintel msg" will not reach this bar: ${(error as Error).message}`);
  }
  await dock.placed;
  // Before the report: from then on the supervisor counts on the guard.
  try {
    if (hasBars && launch.supervisorPid !== undefined) guardAgainstFreezing(service, dock.status);
  } catch (error) {
    warn(`a frozen bar will not be restarted: ${(error as Error).message}`);
  }
  lifetime.reportStarted();
  if (!hasBars) return;
  saveCompileCache();
  import('./glib').then((glib) => glib.keepGlibFromEndingLintel(warn)).catch(warn);
}
