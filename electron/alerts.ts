import { BatteryWarning } from 'lucide';
import { BarBlocks } from '../blocks/bar-blocks';
import { withDefaults } from '../blocks/options';
import { alertOptions } from '../config/bar-options';
import type { Config } from '../config/config';
import { Alerts } from '../history/alerts/alerts';
import { AlertLedger } from '../history/alerts/ledger';
import { runtimeFolderOfDisplay } from '../system/folders';
import type { DockContext } from './context';
import type { Level } from './osd/contract';

const ICON = { name: 'battery-warning', shapes: BatteryWarning };

/** Keeps the alerts on the dock's config. */
export function startAlerts(
  { service, status, warn }: DockContext,
  showOnScreen: (level: Level) => void,
): void {
  const alerts = new Alerts(
    service,
    new AlertLedger(() => runtimeFolderOfDisplay('alerts')),
    async (notification) =>
      (await import('../history/alerts/notify')).notify(service.system.buses.session, notification),
    ({ summary, percent }) =>
      showOnScreen({ kind: 'battery', percent, muted: false, label: summary, icon: ICON }),
    warn,
  );
  const apply = (config: Config): void =>
    alerts.configure(withDefaults(alertOptions, config.alerts), new BarBlocks(config.blocks));
  apply(status.getState().config);
  status.subscribe(({ config }, previous) => {
    if (config !== previous.config) apply(config);
  });
}
