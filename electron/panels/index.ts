import type { DockContext } from '../context';

/** `onDashboardClosed` is given when the dashboard runs alone. */
export function startPanels(
  _context: DockContext,
  _onDashboardClosed?: () => void,
): { toggleDashboard(): void } {
  return { toggleDashboard() {} };
}
