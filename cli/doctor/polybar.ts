import { join, resolve } from 'node:path';
import { polybarBarsOf } from '../../config/polybar/bars';
import { configHome } from '../../config/search';
import { shellWord } from '../shell-word';
import { commandFor, readOrEmpty, type I3Facts } from './i3';

const STARTS_POLYBAR = /^\s*exec(_always)?\s.*polybar/;

/** How to start a polybar config's bars with Lintel, if there is one: the file that `-c` names, or polybar's own. */
export function polybarAdvice(configPath: string | undefined, i3: I3Facts | undefined): string {
  const usual = ['config', 'config.ini'].map((name) => join(configHome(), 'polybar', name));
  for (const path of configPath === undefined ? usual : [resolve(configPath)]) {
    const bars = polybarBarsOf(path) ?? [];
    if (bars.length === 0) continue;
    const start = `exec_always --no-startup-id ${commandFor(i3?.searchPath ?? process.env.PATH)} -c ${shellWord(path)}`;
    const lines = bars.map((bar) => `    ${start} --bar ${shellWord(bar)}\n`);
    const which = bars.length === 1 ? 'this line' : 'the line of each bar that you use';
    return `${path} is a polybar config. To show it with Lintel, put ${which} in place of ${launchLineOf(i3)}:\n\n${lines.join('')}\n`;
  }
  return '';
}

function launchLineOf(i3: I3Facts | undefined): string {
  for (const path of i3?.configFiles ?? []) {
    const index = readOrEmpty(path)
      .split('\n')
      .findIndex((line) => STARTS_POLYBAR.test(line) && !/\blintel\b/.test(line));
    if (index >= 0) return `line ${index + 1} of ${path}`;
  }
  return "the line of your i3 config that runs polybar's launch script";
}
