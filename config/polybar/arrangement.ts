import { existsSync } from 'node:fs';
import type { BlockConfig } from '../../blocks/configured-block';
import { bspwmSocket } from '../../system/bspwm';
import type { Config } from '../config';
import { MAX_BLOCKS } from '../limits';
import { didYouMean, quote } from '../problems';
import { readBarClicks } from './bar';
import type { BarContext } from './bar-context';
import { readModule, type Module } from './modules';
import type { Section } from './section';
import { readBarTray, readTrayModule } from './tray';

const SIDES = ['left', 'center', 'right'] as const;
/** A bar has one of each, wherever a list names it. */
const PARTS = ['workspaces', 'mode', 'title', 'tray'];
/** Polybar has no key for it. */
const SECTION_GAP_PIXELS = 20;

export interface Modules {
  names: readonly string[];
  sectionOf(name: string): Section;
}

/** Reads the modules that a bar lists, and puts them in their places. */
export function readArrangement(
  context: BarContext,
  modules: Modules,
  barHeight: number | undefined,
): Pick<Config, 'bar' | 'blocks'> {
  const { section } = context;
  const lists = { left: [] as string[], center: [] as string[], right: [] as string[] };
  const placed = new Set<string>();
  const leftOut = new Set(passedOver(section, modules));
  const switchers: string[] = [];
  const blocks: BlockConfig[] = [];
  const bar: Config['bar'] = {};
  const listed: string[] = [];

  for (const side of SIDES) {
    const key = `modules-${side}`;
    for (const name of section.text(key)?.match(/\S+/g) ?? []) {
      if (listed.push(name) > MAX_BLOCKS) {
        section.error(key, `the bar lists more than ${MAX_BLOCKS} modules`);
        break;
      }
      if (!modules.names.includes(name)) {
        section.warn(key, `there is no module ${quote(name)}${didYouMean(name, modules.names)}`);
        continue;
      }
      if (leftOut.has(name)) continue;
      // A spacer is listed many times, and each place needs a name of its own. No module's name has a colon.
      const turn = listed.filter((each) => each === name).length;
      const module = readAny(
        turn > 1 ? `${name}:${turn}` : name,
        modules.sectionOf(name),
        context,
        barHeight,
      );
      if (module.names.length === 0) leftOut.add(name);
      const taken = module.names.find((each) => PARTS.includes(each) && placed.has(each));
      if (taken !== undefined) {
        section.warn(key, `the module ${name} is left out: a bar shows its ${taken} only once`);
        continue;
      }
      if (module.names.includes('workspaces')) switchers.push(name);
      for (const each of module.names) placed.add(each);
      lists[side].push(...new Set(module.names));
      blocks.push(...module.blocks);
      Object.assign(bar, module.bar);
    }
  }

  const tray = readBarTray(section);
  if (tray.side !== undefined && !placed.has('tray')) {
    placed.add('tray');
    Object.assign(bar, tray.bar);
    if (tray.side === 'left') lists.left.unshift('tray');
    else lists[tray.side === 'center' ? 'center' : 'right'].push('tray');
  }
  return {
    blocks,
    bar: {
      ...bar,
      ...lists,
      ...(SIDES.filter((side) => lists[side].length > 0).length > 1 && { section_gap: SECTION_GAP_PIXELS }),
      workspace_buttons: placed.has('workspaces'),
      window_title: placed.has('title'),
      ...(!placed.has('workspaces') && { workspace_scroll: 'none', workspace_click: false }),
      ...(!placed.has('workspaces') && !placed.has('mode') && { mode_format: '' }),
      ...(!placed.has('tray') && { tray_output: 'none' }),
      ...readBarClicks(context, switchers),
    },
  };
}

/** Many bars list a module for i3 and one for bspwm, of which polybar shows that whose window manager runs. */
function passedOver(bar: Section, modules: Modules): string[] {
  const listed = SIDES.flatMap((side) => bar.text(`modules-${side}`)?.match(/\S+/g) ?? []);
  const ofType = (...types: string[]): string[] =>
    modules.names.filter(
      (name) => listed.includes(name) && types.includes(modules.sectionOf(name).text('type') ?? ''),
    );
  const [idle, running] = existsSync(bspwmSocket()) ? ['i3', 'bspwm'] : ['bspwm', 'i3'];
  const names =
    ofType(`internal/${running}`, 'internal/xworkspaces').length > 0 ? ofType(`internal/${idle}`) : [];
  for (const name of names) modules.sectionOf(name).ignore(/./);
  return names;
}

function readAny(name: string, section: Section, context: BarContext, barHeight: number | undefined): Module {
  if (section.text('type') !== 'internal/tray') return readModule(name, section, context);
  return { blocks: [], bar: readTrayModule(section, context.settings, barHeight), names: ['tray'] };
}
