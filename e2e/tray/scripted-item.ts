import { sessionBus, Variant, type Message } from 'dbus-native';
import type { Desktop } from '../desktop/desktop';

const ITEM = 'org.kde.StatusNotifierItem';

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
  reads = 0;
  layout: unknown = menuNode(0, '');
  private readonly bus;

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

  async register(): Promise<this> {
    const name = 'org.kde.StatusNotifierWatcher';
    await this.bus.invoke({
      destination: name,
      interface: name,
      path: '/StatusNotifierWatcher',
      member: 'RegisterStatusNotifierItem',
      signature: 's',
      body: ['/Item'],
    });
    return this;
  }

  change(properties: Properties): void {
    this.properties = { ...this.properties, ...properties };
    this.bus.sendSignal('/Item', ITEM, 'NewIcon');
  }

  private answer(message: Message): void {
    if (message.member === 'GetAll') {
      this.reads++;
      return this.bus.sendReply(message, 'a{sv}', [variants(this.properties)]);
    }
    if (message.member === 'GetLayout') return this.bus.sendReply(message, 'u(ia{sv}av)', [1, this.layout]);
    if (message.interface === ITEM) this.calls.push([message.member, ...(message.body ?? [])]);
    this.bus.sendReply(message, 'b', [false]);
  }
}
