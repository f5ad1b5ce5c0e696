import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** V8's bytecode for a bundle's files, kept in a folder. Reading it is far quicker than compiling them again. */
export class CodeCache {
  private readonly unsaved: { script: Script; path: string; stamp: Buffer }[] = [];

  constructor(private readonly folder: string) {}

  compile(filename: string, source: string): Script {
    const path = join(this.folder, `${basename(filename)}-${process.versions.v8}`);
    // V8 itself notices another version or other flags, but of the source it checks only the length.
    const { ino, size, ctimeMs } = fs.statSync(filename);
    const stamp = Buffer.from(`${filename} ${ino} ${size} ${ctimeMs}\n`);
    const cachedData = readStamped(path, stamp);
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) this.unsaved.push({ script, path, stamp });
    return script;
  }

  /** Saves what was missing. Only functions that have run by now are in it. */
  save(): void {
    for (const { script, path, stamp } of this.unsaved.splice(0)) {
      const draft = `${path}.${process.pid}`;
      try {
        fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
        // V8 would run a damaged cache. Two copies show damage as a checksum would, whose module is slow to load.
        const bytecode = script.createCachedData();
        fs.writeFileSync(draft, Buffer.concat([stamp, bytecode, bytecode]));
        fs.renameSync(draft, path);
      } catch {
        // A home that is full or read-only costs some start-up time and no more.
        if (fs.existsSync(draft)) fs.rmSync(draft);
        return;
      }
    }
  }
}

function readStamped(path: string, stamp: Buffer): Buffer | undefined {
  try {
    // It is code: under sudo, the user's files are not to be run.
    if (fs.statSync(path).uid !== process.geteuid?.()) return undefined;
    const content = fs.readFileSync(path);
    const middle = (stamp.length + content.length) >> 1;
    const bytecode = content.subarray(stamp.length, middle);
    const isWhole =
      stamp.equals(content.subarray(0, stamp.length)) && bytecode.equals(content.subarray(middle));
    return isWhole ? bytecode : undefined;
  } catch {
    return undefined;
  }
}
