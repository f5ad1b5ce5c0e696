import { expect, test } from '../fixtures';
import { showLine } from '../scripted-line';
import { barBlock } from '../workspaces';
import { installFont } from './make-font';
import { colorRows, fontsOf, useBar, writeAliases } from './scene';

const [GREEN, BLUE] = ['#00ff00', '#0000ff'];
const RED_BAR = 'font pango:DejaVu Sans, Nerd 9.3\ncolors {\nbackground #ff0000\n}';
const FLAME = '\ue0c0';

const joined = (block) => ({ separator: false, separator_block_width: 0, ...block });
const span = (text, color, background) => `<span color="${color}" background="${background}">${text}</span>`;

/** Segments that are green and blue in turn, each with a separator behind it, in every way to write that. */
function chain(): { blocks: object[]; segmentCount: number } {
  const blocks: object[] = [];
  let [here, next, segmentCount] = [GREEN, BLUE, 1];
  for (const way of ['blocks', 'spans', 'span blocks', 'span in block']) {
    for (const [separator, pointsLeft] of [
      ['\ue0b0'],
      ['\ue0b2', true],
      ['\ue0b4'],
      ['\ue0ba', true],
      [FLAME],
    ]) {
      const [ink, ground] = pointsLeft ? [next, here] : [here, next];
      const text = 'i'.repeat(1 + (segmentCount % 3));
      const plain = { full_text: text, color: here, background: here };
      const [body, arrow] = [span(text, here, here), span(separator, ink, ground)];
      if (way === 'blocks') blocks.push(plain, { full_text: separator, color: ink, background: ground });
      else if (way === 'spans') blocks.push({ full_text: body + arrow });
      else if (way === 'span blocks') blocks.push({ full_text: body }, { full_text: arrow });
      else blocks.push({ ...plain, full_text: text + arrow });
      [here, next, segmentCount] = [next, here, segmentCount + 1];
    }
  }
  blocks.push({ full_text: 'i', color: here, background: here });
  return { blocks: blocks.map(joined), segmentCount };
}

/** Gives the part of each row that the chain takes. */
function expectNoSeams(rows: string[], segmentCount: number): string[] {
  const chains = rows.map((row) => /[GB].*[GB]/.exec(row)?.[0] ?? '');
  for (const row of chains) {
    // A blended pixel belongs on a shape's slope, between its two colours, and nowhere else.
    expect(row.replace(/(.)\1+/g, '$1')).not.toMatch(/R|G-G|B-B/);
    expect(row.replaceAll('-', '').match(/G+|B+/g)).toHaveLength(segmentCount);
  }
  return chains;
}

for (const [dpi, height] of [
  [96, 18],
  [96, 90],
  [163, 28],
  [192, 31],
]) {
  test.describe(`at ${dpi} dpi, ${height} px high`, () => {
    const monitors = [{ name: 'L', x: 0, y: 0, width: 3001, height: 400 }];
    test.use({ desktopOptions: { i3Config: barBlock(), dpi, monitors } });

    test('separators meet their backgrounds with no seam', async ({ desktop, launchBar }) => {
      installFont(desktop.home, 'nerd.ttf', { family: 'Nerd', characters: `\ue0b0\ue0b2${FLAME}` });
      const { blocks, segmentCount } = chain();
      await useBar(desktop, RED_BAR, blocks);
      await (await launchBar({ barId: 'main', config: `[bar]\nheight = ${height}` })).page();

      await expect(async () => {
        const [dock] = await desktop.docks();
        const rows = await colorRows(desktop, dock);
        const chains = expectNoSeams(rows, segmentCount);
        // The first arrow widens from the top row to the middle, and narrows again to the bottom row.
        const reach = chains.map((row) => /^G*/.exec(row)![0].length);
        const [top, quarter, middle] = [0, 0.25, 0.5].map((share) => reach[Math.floor(share * dock.height)]);
        expect(quarter).toBeGreaterThan(top);
        expect(middle).toBeGreaterThan(quarter);
        expect(Math.abs(reach.at(-1)! - top)).toBeLessThanOrEqual(1);
      }).toPass({ timeout: 30_000 });
    });

    test('short of room, they narrow and still have no seam', async ({ desktop, launchBar }) => {
      installFont(desktop.home, 'nerd.ttf', { family: 'Nerd', characters: `\ue0b0\ue0b2${FLAME}` });
      const { blocks, segmentCount } = chain();
      await useBar(desktop, RED_BAR, [{ full_text: ' ', min_width: 4000 }, ...blocks]);
      const page = await (await launchBar({ barId: 'main', config: `[bar]\nheight = ${height}` })).page();
      await expect(page.locator('.bar')).toHaveAttribute('data-fit', 'tight');
      expect((await page.locator('.powerline').first().boundingBox())!.width).toBeLessThan(7.5);
      await expect(async () => {
        const [dock] = await desktop.docks();
        expectNoSeams(await colorRows(desktop, dock), segmentCount);
      }).toPass({ timeout: 30_000 });
    });
  });
}

test.describe(() => {
  test.use({ desktopOptions: { i3Config: barBlock() } });

  test("an icon font's own icon at a separator's code point stays that icon", async ({
    desktop,
    launchBar,
  }) => {
    installFont(desktop.home, 'icons.ttf', { family: 'Icons', characters: '\ue0af\ue0b0\ue0b2' });
    writeAliases(desktop, { monospace: ['PowerlineSymbols'] });
    await useBar(desktop, '', ['<span font="Icons">\ue0b0</span>', '\ue0b0']);
    const page = await (await launchBar({ barId: 'main' })).page();
    await expect(page.locator('.block[data-name="1"] .powerline')).toHaveCount(1);
    await expect(page.locator('.block[data-name="0"] .powerline')).toHaveCount(0);
    expect(await fontsOf(page.locator('.block[data-name="0"]'))).toEqual(['Icons-Regular']);
  });
});

test.describe('on a crowded bar', () => {
  const monitors = [{ name: 'L', x: 0, y: 0, width: 300, height: 400 }];
  test.use({ desktopOptions: { i3Config: barBlock(), monitors } });

  test('the first separator keeps nothing of the hidden block before it', async ({ desktop }) => {
    const hidden = { full_text: 'x'.repeat(30), background: GREEN };
    const text = '12:30 on a long Wednesday';
    const clock = { full_text: text, color: BLUE, background: BLUE };
    const lines = {
      'a block': [{ full_text: '\ue0b2', color: BLUE, background: GREEN }, clock],
      'a span': [{ ...clock, full_text: span('\ue0b6', BLUE, GREEN) + text }],
      'pointing right': [{ full_text: '\ue0b0', color: GREEN, background: BLUE }, clock],
    };
    const { page, line } = await showLine(desktop, [], RED_BAR);
    for (const [way, blocks] of Object.entries(lines)) {
      line.print([hidden, ...blocks].map((block) => joined({ markup: 'pango', ...block, instance: way })));
      await expect(page.locator(`.block[data-instance="${way}"] .powerline`)).toBeAttached();
      await expect(page.locator('.overflow-button')).toBeVisible();
      const colors = async () => (await colorRows(desktop, (await desktop.docks())[0])).join('');
      await expect.poll(colors, way).toMatch(/^[^G]*B[^G]*$/);
    }
  });
});
