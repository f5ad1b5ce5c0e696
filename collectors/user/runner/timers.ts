/** Timer functions for one block's files. What they start is cleared when `signal` aborts, so that a reload leaves nothing running. */
export function timersUntil(signal: AbortSignal): Record<string, unknown> {
  const running = new Set<NodeJS.Timeout>();
  signal.addEventListener('abort', () => running.forEach(clearTimeout));

  const starter =
    (start: (callback: () => void, ms?: number) => NodeJS.Timeout, isOnce: boolean) =>
    (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]): NodeJS.Timeout => {
      const timer = start(() => {
        if (isOnce) running.delete(timer);
        callback(...args);
      }, ms);
      if (signal.aborted) clearTimeout(timer);
      else running.add(timer);
      return timer;
    };
  const clear = (timer: NodeJS.Timeout): void => {
    running.delete(timer);
    clearTimeout(timer);
  };
  // It keeps the property by which `util.promisify` knows it.
  const once = Object.defineProperties(
    starter(setTimeout, true),
    Object.getOwnPropertyDescriptors(setTimeout),
  );
  return {
    setTimeout: once,
    setInterval: starter(setInterval, false),
    clearTimeout: clear,
    clearInterval: clear,
  };
}
