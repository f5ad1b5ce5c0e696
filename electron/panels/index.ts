import type { Config } from '../../config/config';
import type { DockContext } from '../context';
import { BarBlocks } from '../../blocks/bar-blocks';
import { DashboardWindow } from './dashboard-window';
import { History } from '../../history/history';
import { paceOf } from '../../history/pace';
import { PanelChannel } from './panel-channel';

/** Starts the history and what is built on it. `onDashboardClosed` is given when the dashboard runs alone. */
export function startPanels(
  context: DockContext,
  onDashboardClosed?: () => void,
): { toggleDashboard(): void } {
  const { service, status } = context;
  const history = new History(service);
  const keepPace = (): void =>
    history.setPace(
      paceOf(
        status.getState(),
        channels.some(({ isOpen }) => isOpen),
      ),
    );
  const channels = [
    new PanelChannel('popover', context, history, keepPace),
    new PanelChannel('dashboard', context, history, keepPace),
  ];
  followConfig(status, ({ blocks }) => (history.blocks = new BarBlocks(blocks)));
  status.subscribe(keepPace);
  keepPace();

  const dashboard = new DashboardWindow(context, onDashboardClosed);
  return { toggleDashboard: () => dashboard.toggle() };
}

function followConfig(status: DockContext['status'], apply: (config: Config) => void): void {
  apply(status.getState().config);
  status.subscribe(({ config }, previous) => {
    if (config !== previous.config) apply(config);
  });
}
