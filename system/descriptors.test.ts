import { createHook } from 'node:async_hooks';
import { closeSync, readSync, writeSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openPipe } from './shell/pipe';
import { watchDescriptor } from './descriptors';

test("a listener is followed by a callback of Node's own, which is what runs its promises", async () => {
  const { readFd, writeFd } = openPipe();
  const events: string[] = [];
  const hook = createHook({ init: (_id, type) => void (type === 'Immediate' && events.push(type)) });
  await new Promise<void>((resolve) => {
    const watch = watchDescriptor(readFd, () => {
      hook.disable();
      events.push(`read ${readSync(readFd, Buffer.alloc(8))}`);
      watch.close();
      resolve();
    });
    writeSync(writeFd, 'abc');
    hook.enable();
  });
  [readFd, writeFd].forEach((fd) => closeSync(fd));
  expect(events.slice(-2)).toEqual(['Immediate', 'read 3']);
});
