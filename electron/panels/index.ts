import type { DockContext } from '../context';
import type { Dashboard } from '../display/display';
import type { DockHistory } from '../history';
import { PanelChannel } from './panel-channel';

/** Starts the popovers' panels and the dashboard. `onDashboardClosed` is given when the dashboard runs alone. */
export function startPanels(
  context: DockContext,
  { history, setPanelOpen }: DockHistory,
  onDashboardClosed?: () => void,
): { toggleDashboard: Dashboard['toggle'] } {
  const openedOrClosed = (): void => setPanelOpen(channels.some(({ isOpen }) => isOpen));
  const channels = [
    new PanelChannel('popover', context, history, openedOrClosed),
    new PanelChannel('dashboard', context, history, openedOrClosed),
  ];
  const dashboard = context.display.dashboard(context, onDashboardClosed);
  return { toggleDashboard: (at) => dashboard.toggle(at) };
}
