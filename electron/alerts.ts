import { BatteryWarning } from 'lucide';
import { BarBlocks } from '../blocks/bar-blocks';
import { withDefaults } from '../blocks/options';
import { alertOptions } from '../config/bar-options';
import { runClickCommand } from '../feed/click-command';
import { Alerts } from '../history/alerts/alerts';
import { AlertLedger } from '../history/alerts/ledger';
import { paceOf } from '../history/pace';
import { runtimeFolderOfDisplay } from '../system/folders';
import type { DockContext, DockStatus } from './context';
import type { Level } from './osd/contract';

const ICON = { name: 'battery-warning', shapes: BatteryWarning };

/** Keeps the alerts on the dock's config. */
export function startAlerts(
  { service, status, warn }: DockContext,
  showOnScreen: (level: Level) => void,
): void {
  const alerts = new Alerts(service, new AlertLedger(() => runtimeFolderOfDisplay('alerts')), {
    notify: async (notification, onCancel) =>
      (await import('../history/alerts/notify')).notify(service.system.buses.session, notification, onCancel),
    alarm: ({ summary, percent }) =>
      showOnScreen({ kind: 'battery', percent, muted: false, label: summary, icon: ICON }),
    run(command) {
      const { shell } = status.getState().config.bar;
      runClickCommand(command, { shell, click: undefined, tell: warn }).catch(warn);
    },
    warn,
  });
  const apply = (now: DockStatus, before?: DockStatus): void => {
    const { config } = now;
    alerts.setMemoryPace(paceOf(now, false).sampleMs);
    if (config !== before?.config)
      alerts.configure(withDefaults(alertOptions, config.alerts), new BarBlocks(config.blocks));
  };
  apply(status.getState());
  status.subscribe(apply);
}
