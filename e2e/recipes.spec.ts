import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../system/package-root';
import { expect, test } from './fixtures';
import { startPulseAudio, until } from './testbed';
import { closePopover, openPopover } from './testbed/panels';

/** The code of each section of the page, by language. */
const recipes = Object.fromEntries(
  readFileSync(join(packageRoot(), 'docs/recipes.md'), 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => [
      section.split('\n')[0],
      [...section.matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, text]) => ({ language, text })),
    ]),
);

/** Does what the recipe tells its reader to do. */
async function paste(session, title) {
  for (const { language, text } of recipes[title]) {
    if (language === 'sh') await session.run('sh', '-ec', text);
    else if (language === 'toml') session.write('.config/lintel/config.toml', text);
    else if (language === 'css') session.write('.config/lintel/style.css', text);
    else if (language === 'ts') session.write('.config/lintel/blocks/downloads.ts', text);
    else throw new Error(`where does a reader put the ${language} of "${title}"?`);
  }
  expect(await session.lintel('config', 'check')).toMatchObject({ status: 0, stderr: '' });
}

async function statusLine(session, ...flags) {
  const { stdout } = await session.lintel('status', '--run-once', ...flags);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

function withMemoryUsed(session, gibibytes) {
  const kB = (amount) => `${amount * 2 ** 20} kB`;
  const left = kB(16 - gibibytes);
  session.write('machine/proc/meminfo', `MemTotal: ${kB(16)}\nMemFree: ${left}\nMemAvailable: ${left}\n`);
  return statusLine(session, '--sysroot', join(session.home, 'machine'));
}

const IN_THE_STATUS_LINE = {
  async 'Show a gauge'(session) {
    expect(await withMemoryUsed(session, 12)).toMatchObject([{ full_text: 'RAM ██████░░ 12.0 GiB' }]);
  },

  async 'Colour a block by threshold'(session) {
    expect((await withMemoryUsed(session, 8))[0].color).toBeUndefined();
    expect(await withMemoryUsed(session, 12)).toMatchObject([{ color: '#EBCB8B' }]);
    const [bad] = await withMemoryUsed(session, 15);
    expect(bad).toMatchObject({ color: '#BF616A', full_text: expect.stringContaining('only 1.0 GiB left') });
  },

  async 'Show what a script prints'(session) {
    session.write('todo.txt', 'milk\nbread\n');
    expect(await statusLine(session)).toMatchObject([{ full_text: '2 to do' }]);
    session.write('todo.txt', '');
    expect((await statusLine(session)).filter((block) => block.full_text !== '')).toEqual([]);
  },
};

const IN_THE_DOCK = {
  // The first two move the bar to another edge, which takes a new window.
  async 'Choose a style'({ bar }) {
    const page = await bar.pageWith('.bar[data-edge=bottom]');
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'catppuccin');
    await expect(page.locator('.bar')).toHaveAttribute('data-style', 'islands');
  },

  async 'Arrange the bar'({ bar }) {
    const page = await bar.pageWith('.bar-left .block');
    await expect(page.locator('.bar-left .block')).toHaveAttribute('data-name', 'time');
    await expect(page.locator('.bar-center .workspace')).toHaveText('1');
    await expect(page.locator('.bar-right .group[data-group=system] .block')).toHaveCount(2);
  },

  async 'Add a menu'({ bar, desktop }) {
    const ran = desktop.write('ran', '');
    desktop.write('bin/xdg-open', '#!/bin/sh\necho "$@" > ~/ran\n');
    const popover = await openPopover(bar, 'menu');
    await expect(popover.getByRole('menuitem')).toHaveText(['Terminal', 'Files']);
    await bar.click(popover.getByRole('menuitem', { name: 'Files' }));
    await expect.poll(() => readFileSync(ran, 'utf8').trim()).toBe(desktop.home);
  },

  async 'Write a block that runs a command'({ bar, desktop, page }) {
    await expect(page.locator('.block')).toHaveText('3.0 MiB');
    const popover = await openPopover(bar, 'downloads');
    await expect(popover.locator('.graph')).toHaveAttribute('aria-valuetext', /3\.0 MiB/);
    await closePopover(desktop, popover);
  },

  async 'Show volume and brightness changes on screen'({ bar, desktop }) {
    // The first reading shows nothing, and nothing tells when it is in.
    let step = 0;
    await until('the on-screen display', async () => {
      await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', `${20 + (step++ % 2)}%`);
      return (await desktop.run('xwininfo', '-root', '-children')).includes('"Lintel display"');
    });
    await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '40%');
    await expect((await bar.pageWith('.osd')).locator('.osd-value')).toHaveText('40%');
  },

  async 'Restyle anything with CSS'({ page }) {
    const clock = page.locator('.block[data-name=time] .block-text');
    await expect(clock).toHaveCSS('color', 'rgb(255, 158, 100)');
    await expect(clock).toHaveCSS('font-weight', '700');
  },
};

test('every recipe has an expectation', () => {
  expect(Object.keys({ ...IN_THE_STATUS_LINE, ...IN_THE_DOCK }).sort()).toEqual(Object.keys(recipes).sort());
});

for (const [title, check] of Object.entries(IN_THE_STATUS_LINE)) {
  test(`the recipe "${title}" works`, async ({ session }) => {
    await paste(session, title);
    await check(session);
  });
}

test('the other recipes work, one after another in a running dock', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  desktop.write('Downloads/film.mkv', 'x'.repeat(3 * 2 ** 20));
  const bar = await launchBar({ config: 'block = []' });
  for (const [title, check] of Object.entries(IN_THE_DOCK)) {
    await test.step(title, async () => {
      await paste(desktop, title);
      await check({ bar, desktop, page: await bar.page() });
    });
  }
});
