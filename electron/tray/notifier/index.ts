import type { ScrollDirection, TrayButton, TrayState } from '../contract';
import { IconFinder } from '../../../system/icons/finder';
import type { Bus } from '../../../system/dbus/bus';
import { inTrayOrder } from '../order';
import { NotifierHost } from './host';
import type { ItemSetting, Point } from './item';
import { Menu } from './menu';
import { serveWatcher } from './watcher';

export interface NotifierOptions {
  env: NodeJS.ProcessEnv;
  iconPx(): number;
  publish(state: Pick<TrayState, 'items' | 'menu'>): void;
  warn(message: unknown): void;
}

/** The StatusNotifierItem half of the tray: the items on one session bus, and the one open menu. It ends with its hold on the bus. */
export class NotifierTray {
  private readonly setting: ItemSetting;
  private readonly host: NotifierHost;
  private menu: Menu | undefined;
  private closed = false;

  constructor(
    bus: Bus,
    private readonly options: NotifierOptions,
  ) {
    this.setting = { bus, icons: new IconFinder(options.env), iconPx: options.iconPx };
    this.host = new NotifierHost(this.setting, () => this.publish());
    bus.onClose(() => this.close());
    this.start().catch((error) => this.closed || options.warn(error));
  }

  async click(itemId: string, button: TrayButton, at: Point): Promise<void> {
    const item = this.host.items.get(itemId);
    if (!item || (await item.click(button, at)) !== 'menu' || !item.menu) return;
    this.menu?.close();
    this.menu = new Menu(this.setting, item, item.menu, () => this.publish());
    this.publish();
  }

  scroll(itemId: string, direction: ScrollDirection): void {
    this.host.items.get(itemId)?.scroll(direction);
  }

  expand(entryId: number): void {
    this.menu?.expand(entryId);
  }

  choose(entryId: number): void {
    this.menu?.choose(entryId);
  }

  /** With an id, only that item's menu: another may have opened meanwhile. */
  closeMenu(itemId = this.menu?.item.id): void {
    if (!this.menu || this.menu.item.id !== itemId) return;
    this.menu.close();
    this.menu = undefined;
    this.publish();
  }

  /** Picks each icon again, after their size has changed. */
  refreshIcons(): void {
    for (const item of this.host.items.values()) item.refresh();
  }

  private async start(): Promise<void> {
    await serveWatcher(this.setting.bus);
    await this.host.start();
  }

  private close(): void {
    this.closed = true;
    this.menu?.close();
    for (const item of this.host.items.values()) item.close();
    this.options.publish({ items: [], menu: null });
  }

  private publish(): void {
    if (this.closed) return;
    const { menu } = this;
    if (menu && !this.host.items.get(menu.item.id)?.shown) return this.closeMenu();
    const items = inTrayOrder(this.host.items.values(), ({ name, id }) => [name, id]);
    this.options.publish({
      items: items.flatMap(({ shown }) => shown ?? []),
      menu: menu ? { itemId: menu.item.id, entries: menu.entries ?? null } : null,
    });
  }
}
