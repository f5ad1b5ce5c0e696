import { getSystemErrorName } from 'node:util';
import { koffi, libcFunction } from '../collectors/system/native';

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

let loop: unknown;

function check(result: number): void {
  if (result < 0) throw new Error(`it cannot be caught (${getSystemErrorName(result)})`);
}

function openLoop(): unknown {
  const opened: unknown = koffi().alloc('uint8_t', loopSize());
  check(loopInit(opened));
  koffi()
    .node.poll(backendFd(opened), { readable: true }, () => runLoop(opened, UV_RUN_NOWAIT))
    .unref();
  return opened;
}

/** Calls `listener` on each such signal, for the rest of the process's life. */
export function onSignalNumber(signal: number, listener: () => void): void {
  const ffi = koffi();
  loop ??= openLoop();
  const handle: unknown = ffi.alloc('uint8_t', HANDLE_BYTES);
  const callbackType = ffi.pointer(ffi.proto('void', ['void *', 'int']));
  const callback = ffi.register(() => void setImmediate(listener), callbackType);
  check(signalInit(loop, handle));
  check(signalStart(handle, callback, signal));
  // The first run adds libuv's signal pipe to the descriptor that is polled.
  runLoop(loop, UV_RUN_NOWAIT);
}
