import type { WebContents } from 'electron';
import { Channel } from '../channel';
import type { DockContext } from '../context';
import { panelAction, type PanelAction } from './actions';
import type { PanelContract } from './contract';
import type { History } from '../../history/history';
import { OpenView } from './open-view';

/** The popovers' or the dashboard's end of the contract. It shows one view at a time, or none. */
export class ViewChannel {
  private readonly channel: Channel<PanelContract>;
  private open: { view: OpenView; page: WebContents } | undefined;

  constructor(
    name: PanelContract['name'],
    private readonly context: DockContext,
    private readonly history: History,
    private readonly openedOrClosed: () => void,
  ) {
    this.channel = new Channel<PanelContract>(name, {}, panelAction, (action, page) =>
      this.obey(action, page),
    );
  }

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  private obey(action: PanelAction, page: WebContents): void {
    if (action.type === 'close') return this.close();
    if (action.type !== 'show' || action.view === this.open?.view.name) return this.open?.view.obey(action);
    this.close();
    const view = new OpenView(this.context, this.history, action, (patch) => this.channel.publish(patch));
    this.open = { view, page };
    // A page that crashes or is destroyed sends no `close`.
    page.on('destroyed', this.close).on('render-process-gone', this.close);
    this.openedOrClosed();
  }

  private readonly close = (): void => {
    if (!this.open) return;
    const { view, page } = this.open;
    this.open = undefined;
    page.off('destroyed', this.close).off('render-process-gone', this.close);
    view.close();
    this.openedOrClosed();
  };
}
