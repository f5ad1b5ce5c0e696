/** The last Node whose V8 is known to take these flags while it runs. On a later one, Lintel costs a little more. */
const NEWEST_NODE = 26;
const UPDATES_PER_CHECK = 30;
/** More than the young generation holds, so that only garbage that has grown old counts. */
const GARBAGE_BYTES = 2 * 2 ** 20;

/**
 * Tunes V8 for a process that works a millisecond a second, for weeks. Resolves to a function to call on each update.
 * Call it after the start: changed flags would make V8 refuse its cached bytecode.
 */
export async function quietV8(versions = process.versions): Promise<() => void> {
  // The .deb runs on Electron's Node, where flags may be frozen and a change would be fatal.
  if (versions['electron'] || Number.parseInt(versions.node) > NEWEST_NODE) return () => {};
  const [{ getHeapStatistics, setFlagsFromString }, { runInNewContext }] = await Promise.all([
    import('node:v8'),
    import('node:vm'),
  ]);
  // Helper threads cost more wake-ups than they save time.
  setFlagsFromString(
    '--no-parallel-scavenge --no-concurrent-array-buffer-sweeping --no-minor-gc-task --no-opt',
  );
  // Left to itself, V8 keeps doubling its young generation, and lets about 10 MB of old garbage gather.
  setFlagsFromString('--semi-space-growth-factor=1 --expose-gc');

  const usedBytes = (): number => getHeapStatistics().used_heap_size;
  let collect: (() => void) | undefined;
  let floorBytes = usedBytes();
  let updates = 0;
  return () => {
    if (++updates % UPDATES_PER_CHECK !== 0 || usedBytes() < floorBytes + GARBAGE_BYTES) return;
    // Only a context made after the flag was set has the function.
    collect ??= runInNewContext('globalThis.gc') as typeof collect;
    collect?.();
    floorBytes = usedBytes();
  };
}
