import { join, resolve } from 'node:path';
import { polybarBarsOf } from '../../config/polybar/bars';
import { configHome } from '../../system/folders';
import { shellWord } from '../shell-word';
import { commandFor, readOrEmpty, type I3Facts } from './i3';

const MENTIONS_POLYBAR = /^\s*exec(_always)?\s.*polybar/;
/** A line that only ends polybar, sends it a message or runs one of its modules' scripts. */
const STARTS_NO_BAR =
  /^[^;&|]*(?:\b(?:killall|pkill|polybar-msg)\s|polybar\/scripts\/(?!launch))[^;&|]*&?\s*$/;
const STARTS_LINTEL = /[\s/]lintel(\.cjs)?\s/;

export interface PolybarAdvice {
  text: string;
  /** Whether i3 starts that bar, so that a `bar {}` block would add a second one. */
  isInUse: boolean;
}

/** How to start a polybar config's bars with Lintel, if there is one: the file that `-c` names, or polybar's own. */
export function polybarAdvice(configPath: string | undefined, i3: I3Facts | undefined): PolybarAdvice {
  const usual = ['config', 'config.ini'].map((name) => join(configHome(), 'polybar', name));
  for (const path of configPath === undefined ? usual : [resolve(configPath)]) {
    const bars = polybarBarsOf(path) ?? [];
    if (bars.length === 0) continue;
    const launches = launchLinesOf(i3);
    const old = launches.find(({ isLintel }) => !isLintel);
    if (!old && launches[0])
      return { text: `Lintel already shows a polybar config, from ${launches[0].place}.\n`, isInUse: true };
    const start = `exec_always --no-startup-id ${commandFor(i3?.searchPath ?? process.env.PATH)} -c ${shellWord(path)}`;
    const lines = bars.map((bar) => `    ${start} --bar ${shellWord(bar)}\n`);
    const which = bars.length === 1 ? 'this line' : 'the line of each bar that you use';
    const place = old?.place ?? "the line of your i3 config that runs polybar's launch script";
    return {
      text: `${path} is a polybar config. To show it with Lintel, put ${which} in place of ${place}:\n\n${lines.join('')}`,
      isInUse: old !== undefined,
    };
  }
  return { text: '', isInUse: false };
}

function launchLinesOf(i3: I3Facts | undefined): { place: string; isLintel: boolean }[] {
  return (i3?.configFiles ?? []).flatMap((path) =>
    readOrEmpty(path)
      .split('\n')
      .flatMap((line, index) =>
        MENTIONS_POLYBAR.test(line) && !STARTS_NO_BAR.test(line)
          ? { place: `line ${index + 1} of ${path}`, isLintel: STARTS_LINTEL.test(line) }
          : [],
      ),
  );
}
