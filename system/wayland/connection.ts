import { watchDescriptor, type DescriptorWatch } from '../descriptors';
import { errnoName, koffi, libcFunction, nativeLibrary } from '../native';
import { interfaceNamed, LIBRARY, strdup, type Interface } from './interfaces';

const ARGUMENT_BYTES = 8;
const FIXED_ONE = 256;
const MARSHAL_FLAG_DESTROY = 1;

type Argument = number | string | WaylandObject | null;
type Listener = (...args: never[]) => void;

const free = libcFunction<[bigint], void>('void free(void *)');

const call = nativeLibrary(LIBRARY, 'wl_', [
  'void *wl_display_connect(const char *)',
  'void wl_display_disconnect(void *)',
  'int wl_display_get_fd(void *)',
  'int wl_display_get_error(void *)',
  'int wl_display_flush(void *)',
  'int wl_display_prepare_read(void *)',
  'int wl_display_read_events(void *)',
  'int wl_display_dispatch_pending(void *)',
  'void *wl_proxy_marshal_array_flags(void *, uint32_t, void *, uint32_t, uint32_t, void *)',
  'int wl_proxy_add_dispatcher(void *, void *, void *, void *)',
  'void wl_proxy_destroy(void *)',
]);

/** One object of the protocol. Requests and events go by their names there. */
export class WaylandObject {
  readonly listeners = new Map<string, Listener>();
  isDestroyed = false;

  constructor(
    private readonly connection: WaylandConnection,
    readonly address: bigint,
    readonly type: Interface,
    readonly version: number,
  ) {}

  on<Args extends unknown[]>(event: string, listener: (...args: Args) => void): this {
    this.listeners.set(event, listener as unknown as Listener);
    return this;
  }

  send(request: string, ...args: Argument[]): void {
    this.marshal(request, args);
  }

  /** For a request that makes an object, whose own id is left out of `args`. */
  create(request: string, type: string, ...args: Argument[]): WaylandObject {
    return this.createAs(request, interfaceNamed(type), this.version, args);
  }

  createAs(request: string, type: Interface, version: number, args: Argument[]): WaylandObject {
    return this.connection.adopt(this.marshal(request, args, { type, version }), type, version);
  }

  /** Also tells the compositor, if the object has a request for that. */
  destroy(): void {
    if (this.isDestroyed) return;
    const request = this.type.requests.find(({ name }) => name === 'destroy' || name === 'release');
    if (request) this.marshal(request.name, [], undefined, MARSHAL_FLAG_DESTROY);
    else if (!this.connection.isClosed) call('proxy_destroy', this.address);
    this.isDestroyed = true;
    this.connection.forget(this);
  }

  private marshal(
    request: string,
    args: Argument[],
    made?: { type: Interface; version: number },
    flags = 0,
  ): bigint {
    const opcode = this.type.requests.findIndex(({ name }) => name === request);
    const message = this.type.requests[opcode];
    if (!message) throw new Error(`${this.type.name} has no request ${request}`);
    if (this.connection.isClosed) return 0n;
    // libwayland would follow a freed pointer.
    if ([this, ...args].some((each) => each instanceof WaylandObject && each.isDestroyed))
      throw new Error(`${this.type.name}.${request} names an object that is destroyed`);

    const strings: bigint[] = [];
    let next = 0;
    const words = BigInt64Array.from([...message.types, 'n'], (type) => {
      const value = type === 'n' ? null : (args[next++] ?? null);
      if (typeof value === 'number') return BigInt(Math.round(type === 'f' ? value * FIXED_ONE : value));
      if (typeof value !== 'string') return value?.address ?? 0n;
      const copy = strdup(value);
      strings.push(copy);
      return copy;
    });
    const [type, version] = [made?.type.address ?? null, made?.version ?? this.version];
    const address = call<bigint>(
      'proxy_marshal_array_flags',
      this.address,
      opcode,
      type,
      version,
      flags,
      words,
    );
    strings.forEach((copy) => free(copy));
    this.connection.flushSoon();
    return address;
  }
}

export interface Global {
  id: number;
  type: string;
  version: number;
}

/** A connection to the compositor, through libwayland-client. */
export class WaylandConnection {
  readonly globals = new Map<number, Global>();
  onGlobal: (global: Global) => void = () => {};
  onGlobalGone: (id: number) => void = () => {};
  /** `fault` is set if the compositor has refused a request, and unset if it has ended. */
  onEnd: (fault?: Error) => void = () => {};
  /** They run just before the connection closes, for whatever reason. */
  readonly onClose = new Set<() => void>();
  isClosed = false;
  private readonly objects = new Map<bigint, WaylandObject>();
  private readonly heard: (() => void)[] = [];
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly dispatcher: bigint;
  private readonly watch: DescriptorWatch;
  private readonly display: WaylandObject;
  private readonly registry: WaylandObject;
  private isFlushDue = false;

  /** Resolves once the globals are known. */
  static async open(socket = process.env['WAYLAND_DISPLAY']): Promise<WaylandConnection> {
    const address = call<bigint | null>('display_connect', socket ?? null);
    if (!address) throw new Error(`cannot open the Wayland display ${socket}: ${errnoName()}`);
    const connection = new WaylandConnection(address);
    await connection.sync();
    return connection;
  }

  private constructor(readonly address: bigint) {
    const { pointer, proto, register } = koffi();
    this.dispatcher = register(
      (_data: unknown, target: bigint, opcode: number, _message: unknown, args: bigint) => {
        this.hear(target, opcode, args);
        return 0;
      },
      pointer(proto('int', ['void *', 'void *', 'uint32_t', 'void *', 'void *'])),
    );
    this.watch = watchDescriptor(call('display_get_fd', address), () => this.read());
    this.display = new WaylandObject(this, address, interfaceNamed('wl_display'), 1);
    this.registry = this.display
      .create('get_registry', 'wl_registry')
      .on('global', (id: number, type: string, version: number) => {
        this.globals.set(id, { id, type, version });
        this.onGlobal({ id, type, version });
      })
      .on('global_remove', (id: number) => this.globals.delete(id) && this.onGlobalGone(id));
  }

  find(type: string): Global | undefined {
    return [...this.globals.values()].find((global) => global.type === type);
  }

  bind({ id, type, version }: Global, highestVersion = 1): WaylandObject {
    const agreed = Math.min(version, highestVersion);
    return this.registry.createAs('bind', interfaceNamed(type), agreed, [id, type, agreed]);
  }

  /** Binds the first global of a type. Throws if the compositor has none. */
  require(type: string, highestVersion = 1): WaylandObject {
    const global = this.find(type);
    if (!global) throw new Error(`this Wayland compositor lacks ${type}`);
    return this.bind(global, highestVersion);
  }

  /** Resolves once the compositor has answered all earlier requests. */
  sync(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) return reject(new Error('the Wayland compositor has ended'));
      this.waiting.add(reject);
      const callback = this.display.create('sync', 'wl_callback').on('done', () => {
        callback.destroy();
        this.waiting.delete(reject);
        resolve();
      });
    });
  }

  close(): void {
    if (this.isClosed) return;
    for (const listener of this.onClose) listener();
    this.isClosed = true;
    this.watch.close();
    call('display_disconnect', this.address);
    koffi().unregister(this.dispatcher);
    for (const reject of this.waiting) reject(new Error('the Wayland compositor has ended'));
  }

  adopt(address: bigint, type: Interface, version: number): WaylandObject {
    const object = new WaylandObject(this, address, type, version);
    if (this.isClosed) return object;
    call('proxy_add_dispatcher', address, this.dispatcher, null, null);
    this.objects.set(address, object);
    return object;
  }

  forget({ address }: WaylandObject): void {
    if (this.objects.get(address)?.isDestroyed) this.objects.delete(address);
  }

  flushSoon(): void {
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    setImmediate(() => {
      this.isFlushDue = false;
      if (!this.isClosed) call('display_flush', this.address);
    });
  }

  /** Listeners run later, outside libwayland, so that they may throw or close the connection. */
  private hear(target: bigint, opcode: number, args: bigint): void {
    const object = this.objects.get(target);
    const event = object?.type.events[opcode];
    if (!object || !event) return;
    const { decode } = koffi();
    const values = event.types.map((type, index): unknown => {
      const read = <Value>(as: string): Value => decode(args, index * ARGUMENT_BYTES, as);
      if (type === 'u') return read('uint32_t');
      if (type === 'f') return read<number>('int32_t') / FIXED_ONE;
      if (type === 's') return read('const char *');
      if (type === 'o') return this.objects.get(read('void *'));
      return type === 'n' || type === 'a' ? read('void *') : read('int32_t');
    });
    this.heard.push(() => object.isDestroyed || object.listeners.get(event.name)?.(...(values as never[])));
  }

  private read(): void {
    const { address } = this;
    if (call('display_prepare_read', address) === 0) call('display_read_events', address);
    const hasFailed = call('display_dispatch_pending', address) < 0;
    while (this.heard.length > 0 && !this.isClosed) this.heard.shift()?.();
    if (this.isClosed) return;
    // What a compositor that had stalled did not take is still waiting.
    if (!hasFailed) return this.flushSoon();
    const { EPIPE, ECONNRESET } = koffi().os.errno;
    const code = call('display_get_error', address);
    this.close();
    const hasEnded = code === EPIPE || code === ECONNRESET;
    this.onEnd(hasEnded ? undefined : new Error('the Wayland compositor has refused a request'));
  }
}
