import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder, runtimeFolder, stateFolder } from '../../system/folders';
import { shellWord } from '../shell-word';
import { problem, type Finding } from './finding';

/** Names each folder that Lintel writes to and cannot. */
export function checkFolders(): Finding[] {
  const lossByFolder = {
    [cacheFolder()]: 'Lintel starts more slowly and cannot install Electron',
    [stateFolder()]: 'no history is kept',
    [runtimeFolder()]: '"lintel msg" reaches no bar',
    [tmpdir()]: 'the dock cannot start',
  };
  return Object.entries(lossByFolder).flatMap(([folder, loss]) => {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      rmdirSync(mkdtempSync(join(folder, 'doctor-')));
      return [];
    } catch (error) {
      return problem('folders', {
        cause: `cannot write to ${folder} (${(error as NodeJS.ErrnoException).code}), so ${loss}`,
        fix: `make ${shellWord(folder)} a folder of your own; running Lintel with sudo may have given it to root`,
      });
    }
  });
}
