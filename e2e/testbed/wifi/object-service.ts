import { createClient, DBusError, Variant } from 'dbus-native';
import type { Session } from '../session';

const PROPERTIES = 'org.freedesktop.DBus.Properties';
const OBJECTS = 'org.freedesktop.DBus.ObjectManager';

/** Gives `[signature, ...body]` or nothing, or throws a `failure`. */
type Method = (call: { path: string; sender: string }, ...body: any[]) => unknown;

export const failure = (name: string, message = name) => new DBusError(message, name as any);

/** Enough for the two Wi-Fi services: numbers are `u`, and lists hold paths. */
function variantOf(value: unknown): Variant {
  if (Buffer.isBuffer(value)) return new Variant('ay', value);
  if (typeof value === 'string') return new Variant(value.startsWith('/') ? 'o' : 's', value);
  return new Variant(Array.isArray(value) ? 'ao' : typeof value === 'boolean' ? 'b' : 'u', value);
}

const mapValues = (record: object, map: (value: any) => unknown) =>
  Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) => (value === undefined ? [] : [[key, map(value)]])),
  );
const typed = (properties: object) => mapValues(properties, variantOf);
export const typedGroups = (groups: object) => mapValues(groups, typed);

/** A service with an object manager, on a session's system bus. Unlike dbusmock's, it can call an agent back. */
export class ObjectService {
  readonly objects: Record<string, Record<string, any>> = {};
  /** The names of the methods that were called. */
  readonly calls: string[] = [];
  readonly methods: Record<string, Method> = {
    GetManagedObjects: () => ['a{oa{sa{sv}}}', mapValues(this.objects, typedGroups)],
    GetAll: ({ path }, name) => ['a{sv}', typed(this.propertiesOf(path, name))],
    Get: ({ path }, name, property) => ['v', variantOf(this.propertiesOf(path, name)[property])],
    Set: ({ path }, name, property, value) => this.set(path, name, { [property]: value }),
  };
  readonly bus;

  constructor(
    session: Session,
    private readonly root: string,
  ) {
    this.bus = createClient({ busAddress: session.env.DBUS_SYSTEM_BUS_ADDRESS });
    this.bus.connection.on('error', () => this.stop());
  }

  async start(name: string): Promise<void> {
    await this.bus.getId();
    const [dispatch] = this.bus.connection.listeners('message');
    this.bus.connection
      .removeAllListeners('message')
      .on('message', (message) => (message.type === 1 ? this.answer(message) : dispatch!(message)));
    await this.bus.requestName(name, 0);
  }

  /** Adds or changes properties, and announces that. */
  set(path: string, name: string, properties: object): void {
    const old = this.objects[path]?.[name];
    (this.objects[path] ??= {})[name] = { ...old, ...properties };
    if (old) this.signal(path, PROPERTIES, 'PropertiesChanged', 'sa{sv}as', name, typed(properties), []);
    else
      this.signal(this.root, OBJECTS, 'InterfacesAdded', 'oa{sa{sv}}', path, { [name]: typed(properties) });
  }

  remove(path: string): void {
    this.signal(this.root, OBJECTS, 'InterfacesRemoved', 'oas', path, Object.keys(this.objects[path] ?? {}));
    delete this.objects[path];
  }

  signal(path: string, name: string, member: string, signature: string, ...body: unknown[]): void {
    this.bus.sendSignal(path, name, member, signature, body);
  }

  stop(): void {
    this.bus.connection.stream.destroy();
  }

  private propertiesOf(path: string, name: string) {
    if (!this.objects[path]?.[name]) throw failure('org.freedesktop.DBus.Error.UnknownMethod');
    return this.objects[path][name];
  }

  private async answer(call: any): Promise<void> {
    this.calls.push(call.member);
    try {
      const [signature = '', ...body] = ((await this.methods[call.member]!(call, ...(call.body ?? []))) ??
        []) as any[];
      this.bus.sendReply(call, signature, body);
    } catch (error: any) {
      if (!this.bus.connection.stream.destroyed)
        this.bus.sendError(call, error.dbusName ?? 'org.freedesktop.DBus.Error.Failed', error.message);
    }
  }
}

/** A network in the air. */
export interface Air {
  name: string | Buffer;
  password?: string;
  isEnterprise?: boolean;
  isHidden?: boolean;
  /** As NetworkManager counts it. */
  percent?: number;
  /** The saved password, or `true` for the right one. */
  saved?: true | string;
  /** Joining waits for this. */
  answers?: Promise<unknown>;
}
