import { execFile } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { promisify } from 'node:util';
import type { XConnection } from '../../system/x11/connection';
import { findOnPath } from '../runtime/find';
import { shellWord } from '../shell-word';
import { fine, inTime, note, type Finding } from './finding';

/** The running window manager. */
export interface ManagerFacts {
  /** The main file first. */
  configFiles: string[];
  /** The PATH with which it starts programs. */
  searchPath: string | undefined;
  /** Set for one that starts its bar from a shell script. */
  startupScript?: string;
}

interface VersionReply {
  human_readable: string;
  loaded_config_file_name: string;
  included_config_file_names?: string[];
}

export async function checkI3(
  x: XConnection | undefined,
): Promise<{ finding: Finding; manager?: ManagerFacts }> {
  if (!x) return { finding: note('i3', 'not looked for, as there is no display') };
  try {
    const { stdout } = await inTime(
      promisify(execFile)('i3-msg', ['-t', 'get_version'], { timeout: 15_000 }),
      'i3',
    );
    const reply = JSON.parse(stdout) as VersionReply;
    const i3 = {
      configFiles: [reply.loaded_config_file_name, ...(reply.included_config_file_names ?? [])],
      searchPath: await searchPathOfI3(x),
    };
    return {
      finding: fine('i3', `${reply.human_readable}, with ${reply.loaded_config_file_name}`),
      manager: i3,
    };
  } catch {
    return { finding: note('i3', 'it is not running, or does not answer; the bar docks without workspaces') };
  }
}

/** What to put in i3's config, and where. */
export function configAdvice(i3: ManagerFacts | undefined): string {
  const line = `i3bar_command ${commandFor(i3?.searchPath ?? process.env.PATH)}`;
  const files = (i3?.configFiles ?? []).map((path) => ({ path, text: readOrEmpty(path) }));
  const fileWith = (pattern: RegExp): string | undefined =>
    files.find(({ text }) => pattern.test(text))?.path;

  const user = files.find(({ text }) =>
    text.split('\n').some((written) => `${written.trim()} `.startsWith(`${line} `)),
  );
  if (user) return `${user.path} already has the line that makes Lintel your bar:\n\n    ${line}\n`;
  const restart = 'then run "i3-msg restart"';
  const other = fileWith(/^\s*i3bar_command\s/m);
  if (other)
    return `To make Lintel your bar, change the i3bar_command of ${other} to this, ${restart}:\n\n    ${line}\n`;
  const withBar = i3 ? fileWith(/^\s*bar\s*\{/m) : 'your i3 config';
  if (withBar)
    return `To make Lintel your bar, add this line inside the bar {} block of ${withBar}, ${restart}:\n\n    ${line}\n`;
  return `To make Lintel your bar, add this to ${files[0]?.path}, ${restart}:\n\n    bar {\n        ${line}\n    }\n`;
}

/** i3's PATH often lacks what a shell's start-up files add, such as nvm's Node. Then only full paths work. */
export function commandFor(searchPath: string | undefined): string {
  // The .deb's command needs no Node and is in /usr/bin.
  if (process.versions.electron) return 'lintel';
  const script = realpathSync(process.argv[1] ?? '');
  const leadsTo = (name: string, target: string): boolean => {
    const [found] = findOnPath(name, searchPath);
    return found !== undefined && realpathSync(found) === target;
  };
  if (leadsTo('lintel', script) && leadsTo('node', process.execPath)) return 'lintel';
  return [process.execPath, script].map(shellWord).join(' ');
}

async function searchPathOfI3(x: XConnection): Promise<string | undefined> {
  const [pid] = await x.words(x.root, 'I3_PID');
  return pid ? searchPathOf(pid) : undefined;
}

export function searchPathOf(pid: number): string | undefined {
  return /(?:^|\0)PATH=([^\0]*)/.exec(readOrEmpty(`/proc/${pid}/environ`))?.[1];
}

export function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
