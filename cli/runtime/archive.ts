import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { openPromise } from 'yauzl';

export async function verifySha256(file: string, expected: string): Promise<void> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(file), hash);
  const actual = hash.digest('hex');
  if (actual === expected) return;
  throw new Error(`the download has SHA-256 ${actual}, not the pinned ${expected}. Nothing was installed.`);
}

/** `place` gives an entry's path under `folder`, or `undefined` to leave it out. */
export async function unzip(
  file: string,
  folder: string,
  place: (name: string) => string | undefined = (name) => name,
): Promise<void> {
  // yauzl refuses names that are absolute or climb out with "..".
  const zip = await openPromise(file);
  for await (const entry of zip.eachEntry()) {
    const name = entry.fileName.endsWith('/') ? undefined : place(entry.fileName);
    if (name === undefined) continue;
    const path = join(folder, name);
    const isProgram = (entry.externalFileAttributes >>> 16) & 0o100;
    await mkdir(dirname(path), { recursive: true });
    await pipeline(
      await zip.openReadStreamPromise(entry),
      createWriteStream(path, { mode: isProgram ? 0o755 : 0o644 }),
    );
  }
}
