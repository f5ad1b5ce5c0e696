import type { ScrollDirection, TrayButton, TrayState } from '../contract';
import { IconFinder } from '../icons/finder';
import { Bus } from '../../session-bus/bus';
import { Host } from './host';
import type { ItemSetting, Point } from './item';
import { Menu } from './menu';
import { serveWatcher } from './watcher';

export interface NotifierOptions {
  env: NodeJS.ProcessEnv;
  iconPx(): number;
  publish(state: Pick<TrayState, 'items' | 'menu'>): void;
}

/** The StatusNotifierItem half of the tray: the items on the session bus, and the one open menu. */
export class NotifierTray {
  private readonly host: Host;
  private menu: Menu | undefined;
  private closed = false;

  private constructor(
    private readonly setting: ItemSetting,
    private readonly options: NotifierOptions,
  ) {
    this.host = new Host(setting, () => this.publish());
    setting.bus.raw.connection.on('close', () => this.close());
  }

  /** Undefined when there is no session bus. */
  static async start(options: NotifierOptions): Promise<NotifierTray | undefined> {
    const bus = await Bus.connect(options.env);
    if (!bus) return undefined;
    const tray = new NotifierTray(
      { bus, icons: new IconFinder(options.env), iconPx: options.iconPx },
      options,
    );
    await serveWatcher(bus);
    await tray.host.start();
    return tray;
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

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.options.publish({ items: [], menu: null });
    void this.setting.bus.raw.close();
  }

  private publish(): void {
    if (this.closed) return;
    const { menu } = this;
    if (menu && !this.host.items.get(menu.item.id)?.shown) return this.closeMenu();
    this.options.publish({
      items: [...this.host.items.values()].flatMap(({ shown }) => shown ?? []),
      menu: menu ? { itemId: menu.item.id, entries: menu.entries ?? null } : null,
    });
  }
}
