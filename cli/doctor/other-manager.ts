import { join } from 'node:path';
import { lookUp } from '../../system/data/look-up';
import { configHome } from '../../system/folders';
import type { XConnection } from '../../system/x11/connection';
import { runningManager } from '../../system/x11/ewmh';
import { fine, note, type Finding } from './finding';
import { commandFor, readOrEmpty, searchPathOf, type ManagerFacts } from './i3';

/** The shell script that each runs at its start, within the config folder. */
const STARTUP_FILES = {
  bspwm: 'bspwm/bspwmrc',
  Openbox: 'openbox/autostart',
  herbstluftwm: 'herbstluftwm/autostart',
};

/** `undefined` under i3, and where no window manager says its name. */
export async function checkOtherManager(
  x: XConnection,
): Promise<{ finding: Finding; manager: ManagerFacts } | undefined> {
  const found = await runningManager(x);
  if (!found || found.name === 'i3') return undefined;
  const name = found.name || 'your window manager';
  const [[desktops], [pid]] = await Promise.all([
    x.words(x.root, '_NET_NUMBER_OF_DESKTOPS'),
    x.words(found.window, '_NET_WM_PID'),
  ]);
  const file = lookUp(STARTUP_FILES, name);
  return {
    finding: desktops
      ? fine('desktop', `${name}, with ${desktops} ${desktops === 1 ? 'workspace' : 'workspaces'}`)
      : note('desktop', `${name} does not list its workspaces, so the bar docks without them`),
    manager: {
      configFiles: file ? [join(configHome(), file)] : [],
      searchPath: pid ? searchPathOf(pid) : undefined,
      startupScript: file ? join(configHome(), file) : `the script that starts programs with ${name}`,
    },
  };
}

export function scriptAdvice({ startupScript = '', searchPath }: ManagerFacts): string {
  const line = `${commandFor(searchPath ?? process.env.PATH)} &`;
  const isThere = readOrEmpty(startupScript)
    .split('\n')
    .some((written) => written.trim() === line);
  const advice = isThere
    ? `${startupScript} already has the line that makes Lintel your bar:`
    : `To make Lintel your bar, add this line to ${startupScript}:`;
  return `${advice}\n\n    ${line}\n`;
}
