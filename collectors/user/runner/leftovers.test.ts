import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transform } from 'sucrase';
import { expect, onTestFinished, test, vi } from 'vitest';
import { substitutesUntil } from './leftovers';
import { Modules } from './modules';

// The real compiler is a file of the build.
vi.mock('./compile', () => ({
  compile: (_file, source) => transform(source, { transforms: ['imports'] }),
}));

/** Starts `code` twice, as two blocks, each of which counts its calls of `tick`. */
async function startTwice(code) {
  const folder = mkdtempSync(join(tmpdir(), 'leftovers-'));
  const file = join(folder, 'block.ts');
  const [imports, body] = code.split('; run ');
  writeFileSync(file, `${imports}; export default async (tick, folder) => { ${body} };`);
  const start = async () => {
    const block = { lifetime: new AbortController(), ticks: 0 };
    const run = await new Modules(file, substitutesUntil(block.lifetime.signal)).loadBlock();
    void run(() => block.ticks++, folder);
    return block;
  };
  const blocks = [await start(), await start()];
  const writer = setInterval(() => writeFileSync(join(folder, 'news'), 'x'), 5);
  onTestFinished(() => {
    clearInterval(writer);
    for (const { lifetime } of blocks) lifetime.abort();
    rmSync(folder, { recursive: true });
  });
  return blocks;
}

test.for([
  '; run setInterval(tick, 1)',
  "import { setInterval } from 'node:timers'; run setInterval(tick, 1)",
  "import { setTimeout } from 'timers/promises'; run for (;;) try { await setTimeout(1) } finally { tick() }",
  "import { promisify } from 'node:util'; run for (;;) tick(await promisify(setTimeout)(1))",
  "import * as waits from 'node:timers/promises'; run for await (const _ of waits.setInterval(1)) tick(); tick()",
  "import fs from 'node:fs'; run fs.watch(folder, tick)",
  "import { watch } from 'node:fs/promises'; run for await (const _ of watch(folder)) tick()",
])('a block that ends stops %s', async (code) => {
  const [ended, other] = await startTwice(code);
  await expect.poll(() => ended.ticks).toBeGreaterThan(0);
  ended.lifetime.abort();
  const [last, others] = [ended.ticks, other.ticks];
  await expect.poll(() => other.ticks).toBeGreaterThan(others + 3);
  expect(ended.ticks).toBe(last);
});
