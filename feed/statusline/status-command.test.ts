import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { joinText } from '../../format/text';
import { BURST_READS, READ_GAP_MS } from '../../system/shell/pipe';
import { scratchFolder, stateOf } from '../../system/shell/testing/processes';
import { StatusCommand } from './status-command';

function start(command) {
  const [updates, warnings] = [[], []];
  const feed = new StatusCommand(command, (message) => warnings.push(message));
  onTestFinished(() => feed.close());
  feed.subscribe((blocks) => updates.push(blocks));
  const texts = () => updates.at(-1)?.map(({ text }) => joinText(text));
  const first = async () => (await expect.poll(texts).toBeDefined(), texts()[0]);
  return { feed, updates, warnings, texts, first };
}

/** Shell code that prints a header and defines `say`, which prints a line of one block. */
const speaking = (header = {}) =>
  `echo '${JSON.stringify({ version: 1, ...header })}['; say() { echo "[{\\"full_text\\":\\"$1\\"}],"; };`;

test('plain text through a pipeline and /dev/stdout, with a character split between writes', async () => {
  const { texts, feed } = start(
    String.raw`{ printf '\n\303'; sleep .1; printf '\251\377\n'; cat; } | cat >/dev/stdout`,
  );
  await expect.poll(texts).toEqual(['é\ufffd']);
  expect(feed.click('//1', { button: 1 })).toBe(false);
});

test('a block that did not change keeps its identity', async () => {
  const line = (text) => `echo '[{"name":"a","full_text":"same"},{"name":"b","full_text":"${text}"}],'`;
  const { feed, updates, texts, first } = start(
    `${speaking({ click_events: true })} ${line(1)}; read _; ${line(2)}; cat >/dev/null`,
  );
  await first();
  feed.click(updates[0][0].id, { button: 1 });
  await expect.poll(texts).toEqual(['same', '2']);
  expect(updates[1][0]).toBe(updates[0][0]);
});

test('clicks arrive as an endless array', async () => {
  const file = `${scratchFolder()}/clicks`;
  const { feed, updates, first } = start(
    `${speaking({ click_events: true })} : >${file}; echo '[{"name":"a","instance":"$(x)","full_text":"x"}]'; cat >>${file}`,
  );
  await first();
  expect(feed.click(updates[0][0].id, { button: 1, x: 3 })).toBe(true);
  feed.click(updates[0][0].id, { button: 5, modifiers: ['Shift'] });
  const named = '"name":"a","instance":"$(x)"';
  await expect
    .poll(() => readFileSync(file, 'utf8'))
    .toBe(`[\n{${named},"button":1,"modifiers":[],"x":3}\n,{${named},"button":5,"modifiers":["Shift"]}\n`);
});

describe('while the bar is hidden', () => {
  test('the whole group is stopped once it has printed, and can be ended so', async () => {
    const { feed, first } = start('sleep 1000 & echo $!; wait');
    feed.pause();
    const pid = await first();
    await expect.poll(() => stateOf(pid)).toBe('T');
    feed.resume();
    await expect.poll(() => stateOf(pid)).toBe('S');
    feed.pause();
    await expect.poll(() => stateOf(pid)).toBe('T');
    feed.close();
    await expect.poll(() => stateOf(pid)).toBe('gone');
  });

  test("the header's own signals are sent, and spare the shell in between", async () => {
    const script = `${scratchFolder()}/script`;
    const traps = "trap 'say stopped' USR1; trap 'say continued' USR2;";
    writeFileSync(
      script,
      `${speaking({ stop_signal: 10, cont_signal: 12 })} ${traps} say up; while :; do read _; done`,
    );
    const { feed, texts, first, warnings } = start(`sh ${script}; exit`);
    await first();
    feed.pause();
    await expect.poll(texts).toEqual(['stopped']);
    feed.resume();
    await expect.poll(texts).toEqual(['continued']);
    expect(warnings).toEqual([]);
  });

  test('a stop signal of 0 leaves it running', async () => {
    const header = speaking({ stop_signal: 0, click_events: true });
    const { feed, texts, updates, first } = start(`${header} say up; read _; say awake; cat >/dev/null`);
    await first();
    feed.pause();
    feed.click(updates[0][0].id, { button: 1 });
    await expect.poll(texts).toEqual(['awake']);
  });
});

describe('when it dies', () => {
  test.each([
    ['echo first >&2; echo why >/dev/stderr; exit 3', /^status_command exited with status 3: why$/],
    ['no-such-program', /status 127 \(not found\): .*no-such-program/],
    ['kill -KILL $$', /was killed by SIGKILL/],
    ['nul\0', /could not start/],
  ])('%j says why', async (command, notice) => expect(await start(command).first()).toMatch(notice));

  test('it comes back after longer and longer waits, and leaves nothing behind', async () => {
    const pids = `${scratchFolder()}/pids`;
    const { texts, warnings } = start(
      `sleep 1000 & echo $! >>${pids}; [ $(wc -l <${pids}) = 3 ] || exit 1; echo back; wait`,
    );
    await expect.poll(texts).toEqual(['back']);
    expect(warnings.map((warning) => /after (\d+) s/.exec(warning)[1])).toEqual(['1', '2']);
    expect(readFileSync(pids, 'utf8').split('\n').slice(0, 2).map(stateOf)).toEqual(['gone', 'gone']);
  });
});

test('close ends a command that ignores SIGTERM', async () => {
  const { feed, first } = start("trap '' TERM; echo $$; sleep 1000");
  const pid = await first();
  feed.close();
  await expect.poll(() => stateOf(pid)).toBe('gone');
});

test('a stopped command that ignores SIGTERM does not outlive a killed Lintel', async () => {
  const program = `
    const { StatusCommand } = await import('${import.meta.dirname}/status-command.ts');
    const feed = new StatusCommand("trap '' TERM HUP; sleep 1000 & echo $!; wait", console.error);
    feed.subscribe(([block]) => console.log(block.text[0].outside));
    feed.pause();`;
  const lintel = spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', program]);
  onTestFinished(() => void lintel.kill());
  const pid = parseInt(await once(lintel.stdout, 'data'));
  await expect.poll(() => stateOf(pid)).toBe('T');
  lintel.kill('SIGKILL');
  await expect.poll(() => stateOf(pid)).toBe('gone');
});

test('a flood is read at a limited pace, and its last line is shown', async () => {
  const startedAtMs = performance.now();
  const { texts, updates } = start('yes | head -c 5000000; echo last; cat');
  await expect.poll(texts).toEqual(['last']);
  expect(updates.length).toBeLessThan(BURST_READS + 2 + (performance.now() - startedAtMs) / READ_GAP_MS);
});

describe('real status commands', () => {
  const idOf = (updates, text) => updates.at(-1).find((block) => joinText(block.text) === text).id;

  test('i3status in a pipeline picks JSON by itself, as under i3bar', async () => {
    const config = `${scratchFolder()}/config`;
    writeFileSync(config, 'order += "path_exists root"\npath_exists root { path = "/" }');
    const { updates, first } = start(`unshare -rn i3status -c '${config}' 2>/dev/null | cat`);
    expect(await first()).toBe('root: yes');
    expect(updates[0][0]).toMatchObject({ name: 'path_exists', color: '#00FF00' });
  });

  test('i3blocks takes clicks, also after a pause', async () => {
    const config = `${scratchFolder()}/config`;
    const block = (name) => `[${name}]\ncommand=echo ${name}:$BLOCK_BUTTON:$BLOCK_X\ninterval=once\n`;
    writeFileSync(config, block('a') + block('b'));
    const { feed, updates, texts } = start(`i3blocks -c ${config}`);
    const shown = () => texts()?.filter(Boolean);
    await expect.poll(shown).toEqual(['a::', 'b::']);
    feed.click(idOf(updates, 'b::'), { button: 3, x: 7, y: 1 });
    await expect.poll(shown).toEqual(['a::', 'b:3:7']);
    feed.pause();
    feed.resume();
    feed.click(idOf(updates, 'a::'), { button: 1, x: 2, y: 1 });
    await expect.poll(shown).toEqual(['a:1:2', 'b:3:7']);
  });

  test('py3status takes clicks, also after a pause', async () => {
    const folder = scratchFolder();
    const clicks = `on_click 1 = "exec touch ${folder}/left"\non_click 3 = "exec touch ${folder}/right"`;
    writeFileSync(
      `${folder}/config`,
      `order += "static_string"\nstatic_string {\nformat = "hi"\n${clicks}\n}\n`,
    );
    // py3status hands a click's command to i3-msg; without --wm, to swaymsg unless some i3 is running.
    writeFileSync(`${folder}/i3-msg`, '#!/bin/sh\nshift $(($# - 1)); eval "$1"\n', { mode: 0o755 });
    const { feed, updates, texts } = start(
      `HOME=${folder} PATH=${folder}:$PATH py3status --wm i3 -c ${folder}/config -l ${folder}/log`,
    );
    await expect.poll(texts).toEqual(['hi']);
    feed.click(idOf(updates, 'hi'), { button: 1 });
    await expect.poll(() => existsSync(`${folder}/left`)).toBe(true);
    feed.pause();
    // Python handles signals that come together by their numbers, so it would take the stop last.
    await expect.poll(() => readFileSync(`${folder}/log`, 'utf8')).toContain('received stop_signal');
    feed.resume();
    feed.click(idOf(updates, 'hi'), { button: 3 });
    await expect.poll(() => existsSync(`${folder}/right`)).toBe(true);
  });
});
