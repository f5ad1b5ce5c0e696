import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { promisify } from 'node:util';
import { fine, inTime, note, type Finding } from './finding';
import { commandFor, readOrEmpty, searchPathOf, type ManagerFacts } from './i3';

export async function checkSway(): Promise<{ finding: Finding; manager?: ManagerFacts }> {
  try {
    const asked = promisify(execFile)('swaymsg', ['--raw', '-t', 'get_version'], { timeout: 15_000 });
    const reply = JSON.parse((await inTime(asked, 'sway')).stdout) as Record<string, string>;
    const { human_readable: version = '', loaded_config_file_name: file = '' } = reply;
    // sway names its socket by its process.
    const searchPath = searchPathOf(Number(/(\d+)\.sock$/.exec(process.env.SWAYSOCK ?? '')?.[1]));
    return {
      finding: fine('sway', `${version}, with ${file}`),
      manager: { configFiles: [file], searchPath },
    };
  } catch {
    return {
      finding: note('sway', 'it is not running, or does not answer; the bar docks without workspaces'),
    };
  }
}

/** sway runs `swaybar_command` as one word, without a shell. */
export function swayAdvice(sway: ManagerFacts | undefined): string {
  const isOnPath = commandFor(sway?.searchPath ?? process.env.PATH) === 'lintel';
  const line = `swaybar_command ${isOnPath ? 'lintel' : realpathSync(process.argv[1] ?? '')}`;
  const [file = 'your sway config'] = sway?.configFiles ?? [];
  const isThere =
    sway &&
    readOrEmpty(file)
      .split('\n')
      .some((written) => written.trim() === line);
  const advice = isThere
    ? `${file} already has the line that makes Lintel your bar:`
    : `To make Lintel your bar, put this line inside the bar {} block of ${file}, then run "swaymsg reload":`;
  return `${advice}\n\n    ${line}\n${isOnPath ? '' : "\nThat needs node on sway's PATH.\n"}`;
}
