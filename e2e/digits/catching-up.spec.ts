import { middle } from '../../testbed/screen';
import { expect, test } from '../fixtures';
import { textOf, Twins, type DrivenBar } from './twins';

const restyle = (css: string) => (driven: DrivenBar) => driven.desktop.write('.config/lintel/style.css', css);

async function expectCaughtUp(twins: Twins) {
  await expect.poll(() => twins.copying.pageText()).toBe(textOf(twins.last));
  await twins.expectAlike();
}

/** The figures go back and forth between two that Chromium has drawn. */
async function expectNoCopies(twins: Twins) {
  const copied = [];
  for (let step = 0; step < 6; step++)
    copied.push(await twins.update({ percent: 4, seconds: 20 + (step % 2) }));
  expect(copied).not.toContain(true);
}

test('once the figures are known, the page hears of none', async ({ startDesktop }) => {
  const twins = await Twins.start(startDesktop);
  await twins.updateUntilCopied();
  let before = '';
  for (let copied = 0; copied < 20; copied = (await twins.update()) ? copied + 1 : 0)
    if (copied === 0) before = await twins.copying.pageText();
  expect(await twins.copying.pageText()).toBe(before);
});

for (const way of ['the page', 'the whole window']) {
  test(`${way} alone paints over copies, also where the page sees no change`, async ({ startDesktop }) => {
    const css = way === 'the page' ? '' : 'html > div { background: none !important }';
    const twins = await Twins.start(startDesktop, { files: { '.config/lintel/style.css': css } });
    if (way === 'the page') {
      await twins.copying.bar.inMain(({ webContents }) => {
        for (const page of webContents.getAllWebContents()) page.invalidate = () => {};
      });
    }
    let onPage = 0;
    do {
      await twins.updateUntilCopied();
      onPage = Number((await twins.copying.pageText()).slice(-2));
    } while (onPage === twins.last.seconds);
    expect(await twins.update({ percent: 63, seconds: onPage })).toBe(false);
  });
}

test('the page catches up for the pointer and a popover, and draws while they stay', async ({
  startDesktop,
}) => {
  const twins = await Twins.start(startDesktop);
  await twins.updateUntilCopied();
  await twins.both(async ({ bar, desktop }) => {
    const clock = (await bar.page()).locator('.block').last();
    await desktop.movePointer(...middle(await bar.screenArea(clock)));
  });
  await expectCaughtUp(twins);
  await expectNoCopies(twins);

  await twins.both(({ desktop }) => desktop.movePointer(5, 390));
  await twins.updateUntilCopied();
  const { bar, desktop } = twins.copying;
  await desktop.run('lintel', 'msg', 'popover', 'cpu_usage');
  await bar.pageWith('.popup');
  expect(await twins.copying.pageText()).toBe(textOf(twins.last));
});

test('the page catches up for a screen reader', async ({ startDesktop }) => {
  const twins = await Twins.start(startDesktop);
  await twins.updateUntilCopied();
  await twins.copying.bar.inMain(({ app }) => app.setAccessibilitySupportEnabled(true));
  await expectNoCopies(twins);
});

test('no old figure returns with another workspace, a redrawn screen or the end of fullscreen', async ({
  startDesktop,
}) => {
  const twins = await Twins.start(startDesktop);
  await twins.updateUntilCopied();
  await twins.both(({ desktop }) => desktop.i3('workspace 2'));
  await expectCaughtUp(twins);

  await twins.updateUntilCopied();
  await twins.both(({ desktop }) => desktop.run('xrefresh'));
  await expectCaughtUp(twins);

  await twins.both(({ desktop }) => desktop.openWindow());
  await twins.updateUntilCopied();
  await twins.both(({ desktop }) => desktop.i3('fullscreen enable'));
  twins.last = { percent: 33, seconds: 33 };
  await twins.both((driven) => driven.show(twins.last));
  await twins.both(({ desktop }) => desktop.i3('kill'));
  await expectCaughtUp(twins);
});

test('a new theme or style sheet gets no digit of the old one', async ({ startDesktop }) => {
  const twins = await Twins.start(startDesktop);
  await twins.updateUntilCopied(3);
  await twins.both((driven) => driven.configure({ bar: 'theme = "light"' }));
  await expectCaughtUp(twins);
  await twins.updateUntilCopied(3);
  await twins.both(restyle('.block-text { -webkit-text-stroke: 0.5px red }'));
  await expectCaughtUp(twins);
  await twins.updateUntilCopied(3);
});

const NOT_COPIED = {
  'copy_digits = false': { bar: 'copy_digits = false' },
  'digits of different widths': { css: '.block { font-variant-numeric: normal }' },
  'a shadow': { css: '.block { text-shadow: 9px 0 red }' },
  'an animation': { css: '@keyframes fade { to { color: red } } .icon { animation: fade 9999s steps(1) }' },
};

for (const [name, { bar, css = '' }] of Object.entries<any>(NOT_COPIED)) {
  test(`with ${name}, Chromium draws every update`, async ({ startDesktop }) => {
    await expectNoCopies(
      await Twins.start(startDesktop, { bar, files: { '.config/lintel/style.css': css } }),
    );
  });
}
