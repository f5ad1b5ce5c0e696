import type { Locator } from '@playwright/test';
import type { Desktop, Rectangle, Session } from '../testbed';
import { hexColor, readPixels } from '../testbed/pixels';
import { BLUE, GREEN, RED } from '../testbed/screen';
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
export async function colorRows(desktop: Desktop, area: Rectangle): Promise<string[]> {
  const { width, height } = area;
  const letters = { [RED]: 'R', [GREEN]: 'G', [BLUE]: 'B' };
  const read = await readPixels(desktop, area);
  const pixels = Array.from(read.pixels, (pixel) => letters[hexColor(pixel)] ?? '-').join('');
  return Array.from({ length: height }, (_, row) => pixels.slice(row * width, (row + 1) * width));
}
