import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Block } from '../../../blocks/block';
import { CollectorService } from '../../../collectors/service';
import { Machine, supply } from '../../../collectors/testing/machine';
import { Feed } from '../../../feed/feed';
import { toSpans } from '../../../format/pango';
import { joinText } from '../../../format/text';
import { read } from '../../testing/read-text';

/** Runs modules on a stepped clock. `HERE` is a folder for their commands. */
function run(modules: Record<string, string>, files = {}) {
  const machine = new Machine(files);
  const sections = Object.entries(modules).map(
    ([name, lines]) =>
      `[module/${name}]\ntype = ${lines.replaceAll(' ; ', '\n').replaceAll('HERE', machine.root)}\n`,
  );
  const feed = new Feed(new CollectorService(machine.system as any), (message) => expect.fail(message));
  onTestFinished(() => feed.close());
  const updates: (readonly Block[])[] = [];
  feed.subscribe((blocks) => updates.push(blocks));
  feed.setConfig(
    read(`[bar/b]\nmodules-left = ${Object.keys(modules).join(' ')}\n${sections.join('')}`).config,
  );
  const line = () =>
    (updates.at(-1) ?? [])
      .map(({ text }) => joinText(text))
      .filter(Boolean)
      .join(' / ');
  return {
    machine,
    feed,
    updates,
    line,
    shows: (text: string, stepMs = 10) =>
      expect.poll(async () => (await machine.time.step(stepMs), line())).toBe(text),
    file: (name: string) =>
      existsSync(`${machine.root}/${name}`) && readFileSync(`${machine.root}/${name}`, 'utf8'),
    click(text: string, button = 1) {
      const block = updates.at(-1)!.find((each) => joinText(each.text).includes(text))!;
      return feed.click(
        block.id,
        { button },
        toSpans(block.text, false).find((span) => span.text.includes(text))?.id,
      );
    },
  };
}

test('an animation runs only while its state lasts and the bar is shown', async () => {
  const battery = (status) => supply('BAT0', { status, energy_now: 50, energy_full: 100 });
  const lines = `internal/battery ; poll-interval = 3600 ; format-charging = <animation-charging> ; animation-charging-framerate = 500
animation-charging-0 = a ; animation-charging-1 = b`;
  const { machine, feed, updates, line, shows } = run({ battery: lines }, battery('Charging'));
  const updatesIn = async (ms: number) => {
    const before = updates.length;
    await machine.time.step(ms);
    return updates.length - before;
  };
  await expect.poll(line).toMatch(/^[ab]$/);
  const first = line();
  expect([await updatesIn(500), line() === first, await updatesIn(2000)]).toEqual([1, false, 4]);
  feed.pause();
  expect(await updatesIn(2000)).toBe(0);
  feed.resume();
  expect(await updatesIn(2000)).toBeGreaterThanOrEqual(4);
  machine.write(battery('Discharging'));
  feed.refresh();
  await shows('50%');
  await machine.time.step(20_000);
  expect(await updatesIn(5000)).toBe(0);
});

test.for(['#menu.open.1', 'menu-open-1'])(
  'a menu opens level by level with %s, and closes once a command runs',
  async (open) => {
    const { shows, click, file } = run({
      menu: `custom/menu ; label-open = Open ; label-separator = | ; menu-0-0 = More ; menu-0-0-exec = ${open} ; menu-0-1 = Back
menu-1-0 = Go ; menu-1-0-exec = echo went >HERE/log`,
    });
    for (const [before, pressed] of [
      ['Open', 'Open'],
      ['x|More|Back', 'Back'],
      ['Open', 'Open'],
      ['x|More|Back', 'More'],
      ['x|Go', 'Go'],
    ]) {
      await shows(before!);
      click(pressed!);
    }
    await shows('Open');
    await expect.poll(() => file('log')).toBe('went\n');
  },
);

test('hooks run for a message in every bar, and for a click', async () => {
  const { feed, shows, click } = run({
    demo: 'custom/ipc ; hook-0 = echo zero ; hook-1 = printf one ; format-1 = (<label>) ; click-left = polybar-msg -p %pid% hook demo 1',
  });
  expect(await feed.act('demo', 'next', [])).toEqual({ isDone: false });
  await shows('zero');
  await feed.act('demo', 'hook', ['1']);
  await shows('(one)');
  click('one');
  await shows('zero');
  await feed.act('demo', 'send', ['%{F#f00}sent']);
  await shows('sent');
  await feed.act('demo', 'reset', []);
  await shows('');
  await expect(feed.act('demo', 'hook', ['2'])).rejects.toThrow('there is no hook 2');
});

test("a script's actions run, and one module can show another", async () => {
  const { shows, click, file } = run({
    script: `custom/script ; exec = echo '%{A1:echo a\\\\:b >HERE/left:}%{A3:#secret.module_toggle:}in%{A}%{A} out' ; click-left = echo %counter% >HERE/outer`,
    secret: 'custom/text ; content = shh ; hidden = true',
  });
  await shows('in out');
  expect(click('out', 3)).toBe(false);
  click('in', 3);
  await shows('in out / shh');
  click('out');
  await expect.poll(() => file('outer')).toBe('1\n');
  click('in');
  await expect.poll(() => file('left')).toBe('a:b\n');
});

test("another module can switch a date's format", async () => {
  const { shows, click } = run({
    date: 'internal/date ; date = short ; date-alt = long',
    text: 'custom/text ; content = more ; click-left = #date.toggle',
  });
  await shows('short / more');
  click('more');
  await shows('long / more');
});

test.for([
  ['succeeds', 'exec = echo %counter%', 5],
  ['fails', 'exec = echo %counter% && false', 2],
  ['is held back', 'exec = echo %counter% ; exec-if = test -e HERE/ready || ! touch HERE/ready', 60],
  ['is tailed and fails', 'tail = true ; exec = printf %counter% && false', 2],
  [
    'is tailed and held back',
    'tail = true ; exec = echo %counter% ; exec-if = test -e HERE/ready || ! touch HERE/ready',
    60,
  ],
] as const)('a script that %s runs again after its own interval', async ([, lines, seconds]) => {
  const { machine, shows } = run({
    script: `custom/script ; ${lines} ; interval = 5 ; interval-fail = 2 ; interval-if = 60`,
  });
  const after = vi.spyOn(machine.time, 'after');
  await expect
    .poll(async () => (await machine.time.step(), after.mock.calls.map(([ms]) => ms)))
    .toContain(seconds * 1000);
  const { wakeUps } = machine.time;
  await machine.time.step(seconds * 1000 - 1);
  // At most for the end of a batch of readings.
  expect(machine.time.wakeUps - wakeUps).toBeLessThan(2);
  await shows(seconds === 60 ? '' : '1', 0);
  await machine.time.step(1);
  await shows('2', 0);
});

test('a tailed script waits for exec-if, and a click can signal it', async () => {
  const { machine, shows, click } = run({
    script: `custom/script ; tail = true ; exec-if = test -e HERE/ready ; click-left = kill -USR1 %pid%
exec = trap 'echo poked' USR1; echo up; while :; do sleep 9 & wait; done`,
    after: 'custom/text ; content = .',
  });
  await shows('.');
  machine.write({ ready: '' });
  await shows('up / .', 1000);
  click('up');
  await shows('poked / .');
});

test("a label's tokens are filled in within its actions, with their widths", async () => {
  const { shows, click, file } = run(
    {
      battery:
        'internal/battery ; label-discharging = %{A1:echo %percentage% %percentage:04% $((%percentage% + 1)) >HERE/level:}%percentage%%%{A}',
      date: 'internal/date ; date = %%{A1:echo %n%% >HERE/own:}d%%{A} ; time = %%%t ; label = %date%%{A1:echo "%time%" >HERE/time:}t%{A}',
    },
    supply('BAT0', { status: 'Discharging', energy_now: 50, energy_full: 100 }),
  );
  await shows('50% / dt');
  for (const text of ['50', 'd', 't']) click(text);
  await expect.poll(() => ['level', 'own', 'time'].map(file)).toEqual(['50 0050 51\n', '\n%\n', '%\t\n']);
});

test("a script's output reaches its action as text", async () => {
  const text = `it's "$(echo run)" * ; echo run`;
  const { shows, click, file } = run(
    { script: `custom/script ; exec = cat HERE/text ; label = %{A1:echo '%output%' >HERE/got:}go%{A}` },
    { text },
  );
  await shows('go');
  click('go');
  await expect.poll(() => file('got')).toBe(`${text}\n`);
});

test('%counter% works within single quotes', async () => {
  await run({ script: "custom/script ; exec = echo 'run %counter%'" }).shows('run 1');
});

test('every command runs with $POLYBAR_SHELL', async () => {
  vi.stubEnv('POLYBAR_SHELL', 'bash');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { shows, click, file } = run({
    script: `custom/script ; exec = echo 'script' $0 ; click-left = echo $0 >HERE/click`,
    guarded: 'custom/script ; exec = echo guarded $0 ; exec-if = test $0 = bash',
    ipc: 'custom/ipc ; hook-0 = echo hook $0 ; initial = 1',
    menu: 'custom/menu ; label-open = menu ; menu-0-0 = entry ; menu-0-0-exec = echo $0 >HERE/entry',
  });
  await shows('script bash / guarded bash / hook bash / menu');
  click('script');
  click('menu');
  await shows('script bash / guarded bash / hook bash / xentry');
  click('entry');
  await expect.poll(() => ['click', 'entry'].map(file)).toEqual(['bash\n', 'bash\n']);
  await shows('script bash / guarded bash / hook bash / menu');
});

test('a double click is not also a click', async () => {
  const { machine, shows, click, file } = run({
    text: 'custom/text ; content = a ; click-left = echo one >>HERE/log ; double-click-left = echo two >>HERE/log',
  });
  await shows('a');
  click('a');
  click('a');
  await machine.time.step(1000);
  await expect.poll(() => file('log')).toBe('two\n');
  click('a');
  await machine.time.step(400);
  await expect.poll(() => file('log')).toBe('two\none\n');
});
