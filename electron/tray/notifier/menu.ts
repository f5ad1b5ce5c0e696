import { Variant } from 'dbus-native';
import type { MenuEntry } from '../contract';
import { MAX_MENU_DEPTH } from '../limits';
import type { Remote } from '../../../system/dbus/bus';
import type { Item, ItemSetting } from './item';
import { parseLayout } from './menu-layout';
import { Refresher } from '../../refresher';

const ROOT_ID = 0;

/** An item's com.canonical.dbusmenu, for as long as it is open. A closed menu is not followed. */
export class Menu {
  /** Undefined until the program has answered. */
  entries: MenuEntry[] | undefined;
  private readonly refresher = new Refresher(() => this.read());
  private readonly stopListening: () => void;

  constructor(
    private readonly setting: ItemSetting,
    readonly item: Item,
    private readonly remote: Remote,
    private readonly onChange: () => void,
  ) {
    this.stopListening = setting.bus.listen(remote, () => this.refresher.request());
    this.expand(ROOT_ID);
    this.refresher.request();
  }

  /** Programs may fill a menu only now, and not all of them announce what they changed. */
  expand(entryId: number): void {
    const reread = (): void => this.refresher.request();
    this.setting.bus.call(this.remote, 'AboutToShow', 'i', entryId).then(reread, () => {});
    this.report(entryId, 'opened');
  }

  choose(entryId: number): void {
    this.report(entryId, 'clicked');
  }

  close(): void {
    this.refresher.stop();
    this.stopListening();
    this.report(ROOT_ID, 'closed');
  }

  private report(entryId: number, event: 'opened' | 'clicked' | 'closed'): void {
    const currentTime = 0;
    this.setting.bus.tell(this.remote, 'Event', 'isvu', entryId, event, new Variant('i', 0), currentTime);
  }

  private async read(): Promise<void> {
    const { bus, icons, iconPx } = this.setting;
    const answer = await bus.call(this.remote, 'GetLayout', 'iias', ROOT_ID, MAX_MENU_DEPTH, []);
    const root: unknown = Array.isArray(answer) ? answer[1] : undefined;
    this.entries = await parseLayout(root, (name) => icons.find(name, iconPx(), this.item.iconFolder));
    this.onChange();
  }
}
