import { CollectorService } from '../collectors/service';
import { obeyForBlocks } from '../feed/control/blocks';
import { isBlockMessage, NO_BAR, type DockMessage } from '../feed/control/message';
import type { Obey } from '../feed/control/server';
import { roleOf } from '../feed/control/sockets';
import { takeOverRole } from '../feed/control/take-over';
import { saveCompileCache } from '../system/compile-cache';
import { openSystem } from '../system/system';
import { startAlerts } from './alerts';
import { DockConfigs } from './bar/configs';
import { Dock } from './bar/dock';
import { I3Link } from './bar/i3-link';
import { createDockStore } from './bar/state';
import type { DockContext } from './context';
import { DISPLAYS } from './display';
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
import { warn } from '../system/warn';

/** Wires the parts together: the display, i3 and the config write the state, and the dock draws it. */
export async function start(launch: Launch, lifetime: Lifetime): Promise<void> {
  const hasBars = launch.face === 'bar';
  const service = new CollectorService(openSystem(launch.sysroot));
  const { isOffscreen, load } = DISPLAYS[launch.display ?? 'x11'];
  const hiddenPage = new HiddenPage(isOffscreen, (cause) => lifetime.fail(cause));
  // First, so that the renderer starts while the display and i3 are asked.
  if (hasBars) hiddenPage.start();
  lifetime.prepareToEnd = () => hiddenPage.prepareToCloseBars();
  const { openDisplay } = await load();
  const display = await openDisplay(hiddenPage, {
    changed(screen) {
      store.setState({ screen });
      i3.session?.refreshOutputs();
    },
    ended: () => lifetime.end(),
  });

  const store = createDockStore(display.firstScreen);
  const i3 = new I3Link(display, launch, {
    changed(state) {
      store.setState({ i3: state });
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
    runI3Command: (command) => void i3.session?.run(command).catch(warn),
    toggleDashboard: () => void panels.toggleDashboard('pointer'),
  });
  lifetime.atEnd(() => dock.blocks.close());
  const configs = new DockConfigs(launch, ({ config, command, replaced, error }) => {
    store.setState({ config, foreignColors: command !== undefined || setsColors(config) });
    if (command === undefined) dock.blocks.useConfig(config, replaced);
    else dock.blocks.useCommand(command);
    dock.blocks.notice.setMessage(error);
  });

  await i3.start();
  // Under X, a bar that is started at login may well be there before i3.
  if (hasBars && !i3.session && !display.announcedSocket)
    warn('this compositor is not sway, so the bar has no workspaces');
  configs.setStatusCommand(i3.session?.state.bar?.status_command);
  const rereadStyleSheet = await startLook(store, display, launch);
  dock.start();

  const changeHolds = (by: number): void => store.setState(({ holds }) => ({ holds: holds + by }));
  const context: DockContext = {
    service,
    display,
    hiddenPage,
    i3,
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

  const obey = (message: DockMessage): ReturnType<Obey> => {
    if (message.command === 'popover') {
      if (!hasBars) return { error: NO_BAR };
      if (!message.isAnywhere && !dock.popovers.focusedBar) return { isElsewhere: true };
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
  try {
    lifetime.atEnd(
      takeOverRole(roleOf(launch), (message) =>
        isBlockMessage(message) ? obeyForBlocks(dock.blocks, message) : obey(message),
      ),
    );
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
