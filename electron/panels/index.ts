import { never } from 'valibot';
import type { Config } from '../../config/config';
import { Channel } from '../channel';
import type { DockContext } from '../context';
import { BarBlocks } from '../../blocks/bar-blocks';
import type { SparklineContract } from './contract';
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

  if (!onDashboardClosed) publishSparklines(context, history);
  const dashboard = new DashboardWindow(context, onDashboardClosed);
  return { toggleDashboard: () => dashboard.toggle() };
}

function publishSparklines({ service, view }: DockContext, { sparklines }: History): void {
  const pictures = (): SparklineContract['state'] => ({
    cpu: sparklines.cpu.picture,
    network: sparklines.network.picture,
  });
  const channel = new Channel<SparklineContract>('sparklines', pictures(), never());
  service.subscribe(() => {
    if (view.getState().config.blocks.some(({ options }) => options.sparkline)) channel.publish(pictures());
  });
}

function followConfig(view: DockContext['view'], apply: (config: Config) => void): void {
  apply(view.getState().config);
  view.subscribe(({ config }, previous) => {
    if (config !== previous.config) apply(config);
  });
}
