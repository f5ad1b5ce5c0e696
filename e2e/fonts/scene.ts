import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import type { Desktop, Rectangle, Session } from '../testbed';
import { barBlock } from '../workspaces';

/** A `status_command` that prints these blocks once. Each is named by its index, and is Pango markup. */
export function statusCommand(desktop: Desktop, blocks: (string | object)[]): string {
  const line = blocks.map((block, index) => ({
    name: `${index}`,
    markup: 'pango',
    ...(typeof block === 'string' ? { full_text: block } : block),
  }));
  const file = desktop.write('line.json', `{"version":1}\n[\n${JSON.stringify(line)}\n`);
  return `status_command cat ${file} && exec sleep infinity`;
}

export async function useBar(desktop: Desktop, settings: string, blocks: (string | object)[], more = '') {
  desktop.writeI3Config(more + barBlock(`${settings}\n${statusCommand(desktop, blocks)}`));
  await desktop.i3('reload');
}

/** Gives each name the families that it prefers, in the user's `fonts.conf`. */
export function writeAliases(session: Session, aliases: Record<string, string[]>, kind = 'prefer'): void {
  const families = (names: string[]) => names.map((name) => `<family>${name}</family>`).join('');
  const rules = Object.entries(aliases).map(
    ([name, wanted]) => `<alias>${families([name])}<${kind}>${families(wanted)}</${kind}></alias>`,
  );
  session.write('.config/fontconfig/fonts.conf', `<fontconfig>${rules.join('')}</fontconfig>`);
}

/** The PostScript names of the fonts that Chromium drew an element's text with, sorted. */
export async function fontsOf(element: Locator): Promise<string[]> {
  await element.evaluate((self) => self.setAttribute('data-probe', ''));
  const tools = await element.page().context().newCDPSession(element.page());
  await tools.send('DOM.enable');
  await tools.send('CSS.enable');
  const { root } = await tools.send('DOM.getDocument');
  const { nodeIds } = await tools.send('DOM.querySelectorAll', {
    nodeId: root.nodeId,
    selector: '[data-probe], [data-probe] *',
  });
  const names = new Set<string>();
  for (const nodeId of nodeIds) {
    const { fonts } = await tools.send('CSS.getPlatformFontsForNode', { nodeId });
    for (const { postScriptName } of fonts) names.add(postScriptName);
  }
  await tools.detach();
  await element.evaluate((self) => self.removeAttribute('data-probe'));
  return [...names].sort();
}

/** An area of the screen as rows of letters: `R`, `G` and `B` for those pure colours, and `-` for any other. */
export async function colorRows(desktop: Desktop, { x, y, width, height }: Rectangle): Promise<string[]> {
  const file = join(desktop.home, 'screen.rgb');
  await desktop.run(
    'import',
    '-silent',
    '-window',
    'root',
    '-depth',
    '8',
    '-crop',
    `${width}x${height}+${x}+${y}`,
    file,
  );
  const letters = { ff0000: 'R', '00ff00': 'G', '0000ff': 'B' };
  const pixels = readFileSync(file, 'hex').replace(/.{6}/g, (color) => letters[color] ?? '-');
  return Array.from({ length: height }, (_, row) => pixels.slice(row * width, (row + 1) * width));
}
