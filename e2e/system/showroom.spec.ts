import { once } from 'node:events';
import { appendFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { copySource, processTree, until, type Session } from '../testbed';
import { expect, test } from '../fixtures';

const TSX = resolve('node_modules/tsx/dist/loader.mjs');

const displayOf = (session: Session) =>
  until('the desktop', () => /i3 is on display (:\d+)/.exec(session.log())?.[1]);

test('with no display, the demo leaves a screenshot', async ({ session }) => {
  expect(await session.run('node', '--import', TSX, resolve('tools/demo.ts'))).toContain('demo.png');
  const colorsInBar = await session.run(
    'convert',
    'demo.png',
    '-crop',
    '1366x20+0+0',
    '-format',
    '%k',
    'info:',
  );
  expect(Number(colorsInBar)).toBeGreaterThan(50);
});

test('with a display, the demo is a window, and closing it ends everything', async ({ desktop }) => {
  const demo = desktop.spawn('node', ['--import', TSX, resolve('tools/demo.ts')]);
  await displayOf(desktop);
  const started = processTree(demo.pid!);
  expect(started.map(({ name }) => name)).toEqual(expect.arrayContaining(['Xephyr', 'i3']));
  expect(await desktop.docks()).toEqual([]);

  await desktop.i3('[class=Xephyr] kill');
  expect(await once(demo, 'exit')).toEqual([0, null]);
  await expect.poll(() => started.flatMap(({ pid }) => processTree(pid))).toEqual([]);
});

for (const outer of ['i3', 'sway']) {
  test(`under ${outer}, the demo of sway is a window, and closing it ends everything`, async ({
    startDesktop,
    startSway,
  }) => {
    const desktop = await (outer === 'i3' ? startDesktop() : startSway());
    const demo = desktop.spawn('node', ['--import', TSX, resolve('tools/demo.ts'), '--sway']);
    await expect.poll(() => desktop.log()).toContain('sway is in a window');
    await desktop.run(outer === 'i3' ? 'i3-msg' : 'swaymsg', '[title=wlroots] kill');
    expect(await once(demo, 'exit')).toEqual([0, null]);
  });
}

test('npm run dev shows edits to components and styles in the running bar', async ({ session }) => {
  const source = copySource(session.home);
  for (const made of ['node_modules', 'dist']) symlinkSync(resolve(made), join(source, made));
  const dev = session.spawn('sh', ['-c', `cd source && exec node --import ${TSX} tools/dev.ts`]);
  const display = await displayOf(session);
  const colorsInBar = () =>
    session.run(
      'sh',
      '-c',
      `import -display ${display} -window root -crop 1366x20+0+0 ppm:- | convert - -depth 8 -unique-colors txt:-`,
    );

  const component = join(source, 'renderer/bar/Workspaces.tsx');
  writeFileSync(
    component,
    readFileSync(component, 'utf8').replace('<button', `<button style={{ background: '#12ab34' }}`),
  );
  await expect.poll(colorsInBar).toContain('#12AB34');
  appendFileSync(join(source, 'renderer/bar/bar.css'), '.bar { background: #ab1234 !important }');
  await expect.poll(colorsInBar).toContain('#AB1234');
  appendFileSync(join(source, 'renderer/look/base.css'), 'main.bar { background: #1234ab !important }');
  await expect.poll(colorsInBar).toContain('#1234AB');
  // Three terminals and one bar: no restart has left an old bar behind.
  await expect
    .poll(async () =>
      (await session.run('xwininfo', '-display', display, '-root', '-tree')).match(/container around/g),
    )
    .toHaveLength(4);

  dev.kill('SIGINT');
  await once(dev, 'exit');
});
