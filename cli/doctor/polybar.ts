import { join, resolve } from 'node:path';
import { polybarBarsOf } from '../../config/polybar/bars';
import { configHome } from '../../system/folders';
import { shellWord } from '../shell-word';
import { commandFor, readOrEmpty, type ManagerFacts } from './i3';

const MENTIONS_POLYBAR = { i3: /^\s*exec(_always)?\s.*polybar/, script: /^[^#]*polybar/ };
/** A line that only ends polybar, sends it a message or runs one of its modules' scripts. */
const STARTS_NO_BAR =
  /^[^;&|]*(?:\b(?:killall|pkill|polybar-msg)\s|polybar\/scripts\/(?!launch))[^;&|]*&?\s*$/;
const STARTS_LINTEL = /(^|[\s/])lintel(\.cjs)?\s/;

export interface PolybarAdvice {
  text: string;
  /** Whether the window manager starts that bar, so that the usual advice would add a second one. */
  isInUse: boolean;
}

/** How to start a polybar config's bars with Lintel, if there is one: the file that `-c` names, or polybar's own. */
export function polybarAdvice(
  configPath: string | undefined,
  manager: ManagerFacts | undefined,
): PolybarAdvice {
  const usual = ['config', 'config.ini'].map((name) => join(configHome(), 'polybar', name));
  for (const path of configPath === undefined ? usual : [resolve(configPath)]) {
    const bars = polybarBarsOf(path) ?? [];
    if (bars.length === 0) continue;
    const launches = launchLinesOf(manager);
    const old = launches.find(({ isLintel }) => !isLintel);
    if (!old && launches[0])
      return { text: `Lintel already shows a polybar config, from ${launches[0].place}.\n`, isInUse: true };
    const script = manager?.startupScript;
    const start = `${commandFor(manager?.searchPath ?? process.env.PATH)} -c ${shellWord(path)}`;
    const lines = bars
      .map((bar) => `${start} --bar ${shellWord(bar)}`)
      .map((line) => (script ? `    ${line} &\n` : `    exec_always --no-startup-id ${line}\n`));
    const which = bars.length === 1 ? 'this line' : 'the line of each bar that you use';
    const place = old?.place ?? `the line of ${script ?? 'your i3 config'} that runs polybar's launch script`;
    return {
      text: `${path} is a polybar config. To show it with Lintel, put ${which} in place of ${place}:\n\n${lines.join('')}`,
      isInUse: old !== undefined,
    };
  }
  return { text: '', isInUse: false };
}

function launchLinesOf(manager: ManagerFacts | undefined): { place: string; isLintel: boolean }[] {
  return (manager?.configFiles ?? []).flatMap((path) =>
    readOrEmpty(path)
      .split('\n')
      .flatMap((line, index) =>
        MENTIONS_POLYBAR[manager?.startupScript ? 'script' : 'i3'].test(line) && !STARTS_NO_BAR.test(line)
          ? { place: `line ${index + 1} of ${path}`, isLintel: STARTS_LINTEL.test(line) }
          : [],
      ),
  );
}
