import { createRequire } from 'node:module';
import { getSystemErrorName } from 'node:util';
import type Koffi from 'koffi';

const ASYNC_STACK_BYTES = 2 ** 21;

let loaded: typeof Koffi | undefined;
let libc: ReturnType<typeof Koffi.load> | undefined;

/** The foreign function interface, loaded at first use because it costs start-up time. */
export function koffi(): typeof Koffi {
  if (!loaded) {
    loaded = createRequire(import.meta.url)('koffi') as typeof Koffi;
    // A vendor's library expects a thread's usual stack, not koffi's 128 KiB. It cannot be set once a library is loaded.
    if (loaded.config().async_stack_size !== ASYNC_STACK_BYTES)
      loaded.config({ async_stack_size: ASYNC_STACK_BYTES });
  }
  return loaded;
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

/** A shared library, loaded at the first call. Its functions are called by their names without `prefix`. */
export function nativeLibrary(
  file: string,
  prefix: string,
  prototypes: readonly string[],
): <Result = number>(name: string, ...args: unknown[]) => Result {
  let library: typeof libc;
  const bound = new Map<string, (...args: unknown[]) => unknown>();
  return <Result>(name: string, ...args: unknown[]): Result => {
    library ??= koffi().load(file);
    const call =
      bound.get(name) ?? library.func(prototypes.find((each) => each.includes(`${prefix}${name}(`)) ?? name);
    bound.set(name, call);
    return call(...args) as Result;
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
