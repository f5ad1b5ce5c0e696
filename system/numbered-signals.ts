import { getSystemErrorName } from 'node:util';
import { watchDescriptor } from './descriptors';
import { koffi, libcFunction } from './native';

// Node catches signals by name only, and real-time signals have none. The libuv inside it takes any number.
// A loop of our own, run from JavaScript, lets its callbacks come within a foreign call, where they are safe.

const UV_RUN_NOWAIT = 2;
/** Well above `sizeof(uv_signal_t)`. */
const HANDLE_BYTES = 512;

const loopSize = libcFunction<[]>('size_t uv_loop_size()');
const loopInit = libcFunction<[unknown]>('int uv_loop_init(void *)');
const backendFd = libcFunction<[unknown]>('int uv_backend_fd(void *)');
const runLoop = libcFunction<[unknown, number]>('int uv_run(void *, int)');
const signalInit = libcFunction<[unknown, unknown]>('int uv_signal_init(void *, void *)');
const signalStart = libcFunction<[unknown, unknown, number]>('int uv_signal_start(void *, void *, int)');

/** The poll is kept because it ends when it is garbage collected. */
let opened: { loop: unknown; poll: unknown } | undefined;

function check(result: number): void {
  if (result < 0) throw new Error(`it cannot be caught (${getSystemErrorName(result)})`);
}

function openLoop(): NonNullable<typeof opened> {
  const loop: unknown = koffi().alloc('uint8_t', loopSize());
  check(loopInit(loop));
  const poll = watchDescriptor(backendFd(loop), () => runLoop(loop, UV_RUN_NOWAIT));
  poll.unref();
  return { loop, poll };
}

/** Calls `listener` on each such signal, for the rest of the process's life. */
export function onSignalNumber(signal: number, listener: () => void): void {
  const ffi = koffi();
  const { loop } = (opened ??= openLoop());
  const handle: unknown = ffi.alloc('uint8_t', HANDLE_BYTES);
  const callbackType = ffi.pointer(ffi.proto('void', ['void *', 'int']));
  const callback = ffi.register(() => void setImmediate(listener), callbackType);
  check(signalInit(loop, handle));
  check(signalStart(handle, callback, signal));
  // The first run adds libuv's signal pipe to the descriptor that is polled.
  runLoop(loop, UV_RUN_NOWAIT);
}
