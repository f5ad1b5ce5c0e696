/**
 * For a process that works a millisecond a second, V8's helper threads cost more wake-ups than they save time.
 * Call it after the start: changed flags would make V8 refuse its cached bytecode.
 */
export async function quietV8(): Promise<void> {
  // The .deb runs on Electron's Node, where flags may be frozen and a change would be fatal.
  if (process.versions['electron']) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(
    '--no-parallel-scavenge --no-concurrent-array-buffer-sweeping --no-minor-gc-task --no-opt',
  );
  // Otherwise V8 keeps doubling its young generation, and memory creeps up with nothing in it.
  setFlagsFromString('--semi-space-growth-factor=1');
}
