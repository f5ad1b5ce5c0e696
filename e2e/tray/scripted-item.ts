import { sessionBus, Variant, type Message } from 'dbus-native';
import type { Desktop } from '../testbed/desktop';

const ITEM = 'org.kde.StatusNotifierItem';
const PATH = '/StatusNotifierItem';
const [ALLOW_REPLACEMENT, REPLACE_EXISTING] = [1, 2];

/** Properties by name, each with its D-Bus signature. */
export type Properties = Record<string, [string, unknown]>;

export const pixmap = (argb: string, side = 32): [string, unknown] => [
  'a(iiay)',
  [[side, side, Buffer.alloc(side * side * 4, argb, 'hex')]],
];

const variants = (properties: Properties) =>
  Object.entries(properties).map(([name, [signature, value]]) => [name, new Variant(signature, value)]);

export const menuNode = (id: number, label: string, children: unknown[] = []) => [
  id,
  variants({ label: ['s', label] }),
  children.map((child) => new Variant('(ia{sv}av)', child)),
];

/** A StatusNotifierItem that does what toolkits do not offer, or would not allow. */
export class ScriptedItem {
  /** Each call of the item's own methods, as the name and the arguments. */
  readonly calls: unknown[][] = [];
  /** The ids of the menu entries that were chosen. */
  readonly chosen: unknown[] = [];
  reads = 0;
  layout: unknown = menuNode(0, '');
  private readonly bus;
  private name: string | undefined;

  constructor(
    desktop: Desktop,
    private properties: Properties,
  ) {
    this.bus = sessionBus({ busAddress: desktop.env.DBUS_SESSION_BUS_ADDRESS });
    this.bus.connection.on('error', () => {});
    // Answered by hand, in place of the library's checked properties.
    const [answerReplies] = this.bus.connection.listeners('message') as ((message: Message) => void)[];
    this.bus.connection.off('message', answerReplies!);
    this.bus.connection.on('message', (message) =>
      message.type === 1 ? this.answer(message) : answerReplies!(message),
    );
  }

  /** With a `busName`, it takes that from whoever has it, and answers on no other, as Electron 43.3 does. */
  async register(busName?: string): Promise<this> {
    this.name = busName;
    if (busName) await this.bus.requestName(busName, ALLOW_REPLACEMENT | REPLACE_EXISTING);
    const name = 'org.kde.StatusNotifierWatcher';
    await this.bus.invoke({
      destination: name,
      interface: name,
      path: '/StatusNotifierWatcher',
      member: 'RegisterStatusNotifierItem',
      signature: 's',
      body: [busName ?? PATH],
    });
    return this;
  }

  change(properties: Properties): void {
    this.properties = { ...this.properties, ...properties };
    this.bus.sendSignal(PATH, ITEM, 'NewIcon');
  }

  changeMenu(layout: unknown): void {
    this.layout = layout;
    this.bus.sendSignal('/Menu', 'com.canonical.dbusmenu', 'LayoutUpdated', 'ui', [2, 0]);
  }

  private answer(message: Message): void {
    if (this.name && message.destination !== this.name) {
      return this.bus.sendError(
        message,
        'org.freedesktop.DBus.Error.Failed',
        `error occurred in ${message.member}`,
      );
    }
    if (message.member === 'Event' && message.body?.[1] === 'clicked') this.chosen.push(message.body[0]);
    if (message.member === 'GetAll') {
      this.reads++;
      return this.bus.sendReply(message, 'a{sv}', [variants(this.properties)]);
    }
    if (message.member === 'GetLayout') return this.bus.sendReply(message, 'u(ia{sv}av)', [1, this.layout]);
    if (message.interface === ITEM) this.calls.push([message.member, ...(message.body ?? [])]);
    this.bus.sendReply(message, 'b', [false]);
  }
}
