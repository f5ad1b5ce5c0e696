import { resolve } from 'node:path';
import { version } from '../../package.json';
import { displayKind } from '../../system/display-kind';
import { capture } from '../capture';
import { checkConfig } from '../doctor/config';
import { checkDisplay } from '../doctor/display';
import { formatFinding, type Finding } from '../doctor/finding';
import { checkFolders } from '../doctor/folders';
import { checkFonts } from '../doctor/fonts';
import { checkI3, configAdvice } from '../doctor/i3';
import { checkOtherManager, scriptAdvice } from '../doctor/other-manager';
import { polybarAdvice } from '../doctor/polybar';
import { checkRuntime } from '../doctor/runtime';
import { checkSensors } from '../doctor/sensors';
import { checkSway, swayAdvice } from '../doctor/sway';
import { checkStatusNotifier, checkXEmbed } from '../doctor/tray';
import { warn, type Invocation } from '../invocation';
import { shellWord } from '../shell-word';

export async function run({ configPath, sysroot, flags }: Invocation): Promise<void> {
  if (typeof flags.capture === 'string') {
    const folder = resolve(flags.capture);
    await capture(sysroot, folder);
    warn(`saved. Try it with: lintel snapshot --sysroot ${shellWord(folder)}`);
    process.exit(0);
  }

  let problemCount = 0;
  const report = (...findings: Finding[]): void => {
    problemCount += findings.filter(({ verdict }) => verdict === 'problem').length;
    process.stdout.write(findings.map(formatFinding).join(''));
  };
  process.stdout.write(`Lintel ${version} on Node ${process.versions.node}\n\n`);
  const display = await checkDisplay();
  const { x } = display;
  report(display.finding, checkRuntime(), ...checkFolders());
  const isWayland = displayKind() === 'wayland';
  const other = x && (await checkOtherManager(x));
  const { finding, manager } = other ?? (await (isWayland ? checkSway() : checkI3(x)));
  report(finding, ...checkConfig(configPath));
  report(...(await checkFonts(configPath, other ? undefined : manager)));
  if (x) report(await checkXEmbed(x));
  report(await checkStatusNotifier());
  report(...(await checkSensors(sysroot)));

  const polybar = polybarAdvice(configPath, manager);
  const own = other ? scriptAdvice(other.manager) : (isWayland ? swayAdvice : configAdvice)(manager);
  const advice = polybar.isInUse ? polybar.text : `${polybar.text}${polybar.text && '\n'}${own}`;
  const summary = problemCount === 0 ? 'No problems.' : `Problems: ${problemCount}.`;
  process.stdout.write(`\n${summary}\n\n${advice}`, () => process.exit(problemCount === 0 ? 0 : 1));
}
