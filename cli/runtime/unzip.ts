import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { openPromise } from 'yauzl';

/**
 * `place` gives an entry's path under `folder`, or `undefined` to leave it out.
 * Electron's own extractor is native, and `extract-zip` stops halfway from Node 24.16 on.
 */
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
