import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bar, until } from '../testbed';
import type { Sway } from '../testbed/sway';

export { BLUE, GREEN, RED } from '../testbed/screen';
export { LEFT, RIGHT } from '../testbed/sway';

export const CONFIG = '.config/lintel/config.toml';
export const SHEET = '.config/lintel/style.css';
export const WALLPAPER = '#204060';

export const output = (settings = 'mode 800x600') => `${settings} bg ${WALLPAPER} solid_color`;
/** Both are 800 units wide. */
export const MIXED = [output('mode 800x600 pos 0 0'), output('mode 1600x1200 scale 2 pos 800 0')];

export const barBlock = (settings = 'position top') => `bar main {\nswaybar_command lintel\n${settings}\n}`;

/** A config whose one block says `text`. */
export const still = (bar = '', block = '') =>
  `[bar]\ntheme = "dark"\n${bar}\n[[block]]\ntype = "text"\nname = "one"\ntext = "one"\n${block}\n`;

/** A rule that fills whatever it selects with one colour. */
export const paint = (selector: string, color: string) =>
  `${selector} { background: ${color} !important; color: ${color} !important; border-radius: 0 }\n`;

/** What commands have appended to `~/said`. */
export function said(sway: Sway): string[] {
  const path = join(sway.home, 'said');
  return existsSync(path) ? readFileSync(path, 'utf8').trim().split('\n') : [];
}

/** The room that is reserved at the top of each output, once there is some on all. */
export function reserved(sway: Sway): Promise<number[]> {
  return until('the bars', async () => {
    const rows = (await sway.freeRoom()).map(({ y }) => y);
    return rows.every((y) => y > 0) && rows;
  });
}

/** Starts the bar by hand, under Playwright. */
export async function launch(sway: Sway, config: string): Promise<Bar> {
  const bar = await Bar.launch(sway, { config });
  await reserved(sway);
  return bar;
}

export async function focusedWorkspace(sway: Sway): Promise<string> {
  return (await sway.query('get_workspaces')).find(({ focused }) => focused).name;
}
