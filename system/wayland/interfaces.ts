import { koffi, libcFunction } from '../native';

/** A message's arguments, a letter each, as libwayland spells them. The order of the messages gives their opcodes. */
type Signatures = Readonly<Record<string, string>>;

export interface Extension {
  requests: Signatures;
  events?: Signatures;
}

/** The protocols that libwayland does not know itself, as far as Lintel uses them. */
export const EXTENSIONS: Record<string, Extension> = {
  zwlr_layer_shell_v1: { requests: { get_layer_surface: 'no?ous' } },
  zwlr_layer_surface_v1: {
    requests: {
      set_size: 'uu',
      set_anchor: 'u',
      set_exclusive_zone: 'i',
      set_margin: 'iiii',
      set_keyboard_interactivity: 'u',
      get_popup: 'o',
      ack_configure: 'u',
      destroy: '',
    },
    events: { configure: 'uuu', closed: '' },
  },
  zxdg_output_manager_v1: { requests: { destroy: '', get_xdg_output: 'no' } },
  zxdg_output_v1: {
    requests: { destroy: '' },
    events: { logical_position: 'ii', logical_size: 'ii', done: '', name: 's', description: 's' },
  },
  wp_viewporter: { requests: { destroy: '', get_viewport: 'no' } },
  wp_viewport: { requests: { destroy: '', set_source: 'ffff', set_destination: 'ii' } },
  zwp_idle_inhibit_manager_v1: { requests: { destroy: '', create_inhibitor: 'no' } },
  zwp_idle_inhibitor_v1: { requests: { destroy: '' } },
};

export interface Message {
  name: string;
  /** One letter for each argument. */
  types: string[];
}

export interface Interface {
  name: string;
  /** Of its `struct wl_interface`. */
  address: bigint;
  requests: Message[];
  events: Message[];
}

// Offsets in `struct wl_interface` and `struct wl_message`, on the 64-bit systems that Electron runs on.
const INTERFACE = { bytes: 40, requests: { count: 12, list: 16 }, events: { count: 24, list: 32 } };
const MESSAGE = { bytes: 24, signature: 8, interfaces: 16 };
const POINTER_BYTES = 8;

const calloc = libcFunction<[number, number], bigint>('void *calloc(size_t, size_t)');
export const strdup = libcFunction<[string], bigint>('void *strdup(const char *)');

export const LIBRARY = 'libwayland-client.so.0';

let library: ReturnType<ReturnType<typeof koffi>['load']> | undefined;
const known = new Map<string, Interface>();

export function interfaceNamed(name: string): Interface {
  let found = known.get(name);
  if (!found) {
    const extension = EXTENSIONS[name];
    const address: bigint = extension
      ? describe(name, extension)
      : (library ??= koffi().load(LIBRARY)).symbol(`${name}_interface`);
    found = {
      name,
      address,
      requests: messagesAt(address, 'requests'),
      events: messagesAt(address, 'events'),
    };
    known.set(name, found);
  }
  return found;
}

function messagesAt(address: bigint, kind: 'requests' | 'events'): Message[] {
  const { decode } = koffi();
  const list: bigint = decode(address, INTERFACE[kind].list, 'void *');
  return Array.from({ length: decode(address, INTERFACE[kind].count, 'int') }, (_, opcode) => ({
    name: decode(list, opcode * MESSAGE.bytes, 'const char *'),
    types: decode(list, opcode * MESSAGE.bytes + MESSAGE.signature, 'const char *').match(/[a-z]/g) ?? [],
  }));
}

/** Builds what wayland-scanner would. It is never freed, as libwayland keeps pointers into it. */
function describe(name: string, extension: Extension): bigint {
  const { encode } = koffi();
  const address = calloc(1, INTERFACE.bytes);
  encode(address, 0, 'void *', strdup(name));
  for (const kind of ['requests', 'events'] as const) {
    const messages = Object.entries(extension[kind] ?? {});
    const list = calloc(messages.length + 1, MESSAGE.bytes);
    for (const [opcode, [message, signature]] of messages.entries()) {
      const at = opcode * MESSAGE.bytes;
      encode(list, at, 'void *', strdup(message));
      encode(list, at + MESSAGE.signature, 'void *', strdup(signature));
      encode(list, at + MESSAGE.interfaces, 'void *', calloc(signature.length + 1, POINTER_BYTES));
    }
    encode(address, INTERFACE[kind].count, 'int', messages.length);
    encode(address, INTERFACE[kind].list, 'void *', list);
  }
  return address;
}
