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
  const changed = (): void => setPanelOpen(ofPopovers.isLive || ofDashboard.isLive);
  const ofPopovers = new PanelChannel('popover', context, history, changed);
  const ofDashboard = new PanelChannel('dashboard', context, history, changed);
  let isDashboardCovered = false;
  const followSight = (): void => {
    const { isBlanked } = context.status.getState();
    ofPopovers.setPaused(isBlanked);
    ofDashboard.setPaused(isBlanked || isDashboardCovered);
  };
  context.status.subscribe(followSight);
  const dashboard = context.display.dashboard(context, {
    closed: onDashboardClosed,
    coverChanged(isCovered) {
      isDashboardCovered = isCovered;
      followSight();
    },
  });
  return { toggleDashboard: (at) => dashboard.toggle(at) };
}
