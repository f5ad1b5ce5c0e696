import { getSystemErrorName } from 'node:util';
import type Koffi from 'koffi';

/** The release whose loader is known to add nothing that Lintel needs. Any other goes through its loader. */
export const KNOWN_KOFFI_VERSION = '3.3.4';

const ASYNC_STACK_BYTES = 2 ** 21;

let loaded: typeof Koffi | undefined;
let libc: ReturnType<typeof Koffi.load> | undefined;

/** The foreign function interface, loaded at first use because it costs start-up time. */
export function koffi(): typeof Koffi {
  if (!loaded) {
    loaded = loadKoffi();
    // A vendor's library expects a thread's usual stack, not koffi's 128 KiB. It cannot be set once a library is loaded.
    if (loaded.config().async_stack_size !== ASYNC_STACK_BYTES)
      loaded.config({ async_stack_size: ASYNC_STACK_BYTES });
  }
  return loaded;
}

function loadKoffi(): typeof Koffi {
  // A bundle has `require` already, and node:module is slow to load.
  const load =
    typeof require === 'function'
      ? require
      : process.getBuiltinModule('node:module').createRequire(import.meta.url);
  try {
    // The package's own loader takes longer than the addon.
    const addon = load(
      `@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`,
    ) as typeof Koffi;
    if (addon.version === KNOWN_KOFFI_VERSION) return addon;
  } catch {
    // musl, a build from source or another layout of node_modules: the loader knows them all.
  }
  return load('koffi') as typeof Koffi;
}

/** A C library function, given by its C prototype and bound at its first call. */
export function libcFunction<Args extends unknown[], Result = number>(
  prototype: string,
): (...args: Args) => Result {
  let bound: ((...args: Args) => Result) | undefined;
  return (...args) => {
    libc ??= koffi().load(null);
    bound ??= libc.func(prototype) as (...args: Args) => Result;
    return bound(...args);
  };
}

/** The name of the last C call's `errno`, such as `EAGAIN`. */
export function errnoName(): string {
  return getSystemErrorName(-koffi().errno());
}

/** Passes a system call's result through, or throws its `errno`. */
export function checked(call: string, result: number): number {
  if (result >= 0) return result;
  const code = errnoName();
  throw Object.assign(new Error(`${call} failed: ${code}`), { code });
}
