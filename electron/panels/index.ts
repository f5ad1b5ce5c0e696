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
  const { service, view } = context;
  const history = new History(service);
  const keepPace = (): void =>
    history.setPace(
      paceOf(
        view.getState(),
        channels.some(({ isOpen }) => isOpen),
      ),
    );
  const channels = [
    new PanelChannel('popover', context, history, keepPace),
    new PanelChannel('dashboard', context, history, keepPace),
  ];
  followConfig(view, ({ blocks }) => (history.blocks = new BarBlocks(blocks)));
  view.subscribe(keepPace);
  keepPace();

  const dashboard = new DashboardWindow(context, onDashboardClosed);
  return { toggleDashboard: () => dashboard.toggle() };
}

function followConfig(view: DockContext['view'], apply: (config: Config) => void): void {
  apply(view.getState().config);
  view.subscribe(({ config }, previous) => {
    if (config !== previous.config) apply(config);
  });
}
