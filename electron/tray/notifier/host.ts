import * as v from 'valibot';
import { MAX_ITEMS } from '../limits';
import { itemId, parseAddress, withoutAliases, type OwnedAddress } from './address';
import { Item, type ItemSetting } from './item';
import { Refresher } from '../../refresher';
import { WATCHER } from './watcher';

/** Follows the items that the watcher lists. It asks over the bus, so the watcher may be ours or another's. */
export class NotifierHost {
  /** By id. */
  readonly items = new Map<string, Item>();
  private readonly name = `org.kde.StatusNotifierHost-${process.pid}`;
  private readonly refresher = new Refresher(() => this.readItems());
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly setting: ItemSetting,
    private readonly onChange: () => void,
  ) {}

  async start(): Promise<void> {
    const { bus } = this.setting;
    await bus.requestName(this.name);
    bus.followOwner(WATCHER.destination, (owner) => this.follow(owner));
  }

  private follow(watcherOwner: string): void {
    const { bus } = this.setting;
    this.stopListening?.();
    if (!watcherOwner) return;
    this.stopListening = bus.listen({ ...WATCHER, owner: watcherOwner }, () => this.refresher.request());
    bus.tell(WATCHER, 'RegisterStatusNotifierHost', 's', this.name);
    this.refresher.request();
  }

  private async readItems(): Promise<void> {
    const { bus } = this.setting;
    const listed = v.parse(v.array(v.string()), await bus.property(WATCHER, 'RegisteredStatusNotifierItems'));
    const addresses: OwnedAddress[] = [];
    for (const entry of listed.slice(0, MAX_ITEMS)) {
      const address = parseAddress(entry);
      const owner = address && (await bus.owner(address.busName));
      if (owner) addresses.push({ ...address, owner });
    }
    const present = new Map(withoutAliases(addresses).map((address) => [itemId(address), address]));
    const listener = { changed: this.onChange, ownerChanged: () => this.refresher.request() };
    for (const [id, address] of present) {
      if (!this.items.has(id)) this.items.set(id, new Item(this.setting, address, listener));
    }
    for (const [id, item] of this.items) {
      if (present.has(id)) continue;
      item.close();
      this.items.delete(id);
    }
    this.onChange();
  }
}
