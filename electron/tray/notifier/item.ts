import { DBusError, isValidObjectPath } from 'dbus-native';
import type { ScrollDirection, TrayButton, TrayItem } from '../contract';
import type { IconImage } from '../../../system/icons/contract';
import type { IconFinder } from '../../../system/icons/finder';
import { pixmapIcon, type Pixmap } from '../../../system/icons/image';
import { propertiesOf, type Bus, type Remote } from '../../../system/dbus/bus';
import { itemId, type OwnedAddress } from './address';
import { parseProperties, PROPERTY_NAMES, tooltipText, type ItemProperties } from './properties';
import { Refresher } from '../../refresher';

export interface ItemSetting {
  bus: Bus;
  icons: IconFinder;
  iconPx(): number;
}

export interface ItemListener {
  changed(): void;
  /** Its name has passed to another connection, or to none. */
  ownerChanged(): void;
}

export interface Point {
  x: number;
  y: number;
}

/** Qt's measure of one notch of the wheel. */
const WHEEL_NOTCH = 120;

/** One program's StatusNotifierItem. */
export class Item {
  /** Undefined until the program has answered, and while it asks not to be shown. */
  shown: TrayItem | undefined;
  readonly id: string;
  private properties = parseProperties({});
  private readonly remote: Remote;
  private readonly refresher = new Refresher(() => this.read());
  private readonly stopListening: (() => void)[];

  constructor(
    private readonly setting: ItemSetting,
    address: OwnedAddress,
    private readonly listener: ItemListener,
  ) {
    const { busName, owner, path } = address;
    this.id = itemId(address);
    // Programs on Electron 43.3 and 43.4 answer only on the name that they registered.
    this.remote = { destination: busName, owner, path, interface: 'org.kde.StatusNotifierItem' };
    this.stopListening = [this.remote, propertiesOf(this.remote)].map((source) =>
      setting.bus.listen(source, () => this.refresh()),
    );
    if (busName !== owner) this.stopListening.push(setting.bus.onOwnerChange(busName, listener.ownerChanged));
    this.refresh();
  }

  /** What the program calls the item. Unlike its title, this does not change. */
  get name(): string {
    return this.properties.Id;
  }

  get iconFolder(): string {
    return this.properties.IconThemePath;
  }

  get menu(): Remote | undefined {
    const path = this.properties.Menu;
    const none = !isValidObjectPath(path) || path === '/' || path === '/NO_DBUSMENU';
    return none ? undefined : { ...this.remote, path, interface: 'com.canonical.dbusmenu' };
  }

  refresh(): void {
    this.refresher.request();
  }

  /** Delivers a click, or answers that it is ours to show the item's menu. */
  async click(button: TrayButton, { x, y }: Point): Promise<'delivered' | 'menu'> {
    const { bus } = this.setting;
    if (button === 'middle') {
      bus.tell(this.remote, 'SecondaryActivate', 'ii', x, y);
      return 'delivered';
    }
    if (button === 'left' && !this.properties.ItemIsMenu) {
      // Ayatana's items are only menus, and say so by refusing the call.
      const refused = await bus.call(this.remote, 'Activate', 'ii', x, y).then(() => false, isRefusal);
      if (!refused) return 'delivered';
    }
    if (this.menu) return 'menu';
    bus.tell(this.remote, 'ContextMenu', 'ii', x, y);
    return 'delivered';
  }

  scroll(direction: ScrollDirection): void {
    const orientation = direction === 'up' || direction === 'down' ? 'vertical' : 'horizontal';
    // Ayatana reads a positive step as down or right, and Qt as up or left.
    const sign = this.remote.path.startsWith('/org/ayatana/') ? -1 : 1;
    const delta = direction === 'up' || direction === 'left' ? WHEEL_NOTCH : -WHEEL_NOTCH;
    this.setting.bus.tell(this.remote, 'Scroll', 'is', sign * delta, orientation);
  }

  close(): void {
    this.refresher.stop();
    for (const stop of this.stopListening) stop();
  }

  private async read(): Promise<void> {
    this.properties = parseProperties(await this.fetch());
    this.shown = this.properties.Status === 'Passive' ? undefined : await this.present(this.properties);
    this.listener.changed();
  }

  private async fetch(): Promise<unknown> {
    const { bus } = this.setting;
    try {
      return await bus.call(propertiesOf(this.remote), 'GetAll', 's', this.remote.interface);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // Some items fail as a whole over one property that they lack.
      const answers = await Promise.allSettled(
        PROPERTY_NAMES.map(async (name) => [name, await bus.property(this.remote, name)] as const),
      );
      const found = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
      if (found.length === 0) throw error;
      return Object.fromEntries(found);
    }
  }

  private async present(properties: ItemProperties): Promise<TrayItem> {
    const needsAttention = properties.Status === 'NeedsAttention';
    const alarm =
      needsAttention && (await this.icon(properties.AttentionIconName, properties.AttentionIconPixmap));
    return {
      id: this.id,
      title: properties.Title || properties.Id,
      tooltip: tooltipText(properties),
      label: properties.XAyatanaLabel,
      icon: alarm || (await this.icon(properties.IconName, properties.IconPixmap)),
      overlay: await this.icon(properties.OverlayIconName, properties.OverlayIconPixmap),
      needsAttention,
    };
  }

  private async icon(name: string, pixmaps: Pixmap[]): Promise<IconImage | null> {
    const sizePx = this.setting.iconPx();
    return (await this.setting.icons.find(name, sizePx, this.iconFolder)) ?? pixmapIcon(pixmaps, sizePx);
  }
}

/** The program answered with an error, as opposed to not answering. */
function isRefusal(error: unknown): boolean {
  return (
    error instanceof DBusError && error.reply !== undefined && error.reply.sender !== 'org.freedesktop.DBus'
  );
}
