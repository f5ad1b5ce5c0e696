import { closeSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { CollectorService } from '../collectors/service';
import { libcFunction } from '../system/native';
import { openSystem } from '../system/system';
import { SteppedTime } from '../collectors/testing/stepped-time';
import { Feed } from '../feed/feed';
import { scratchFolder, stateOf } from '../system/shell/testing/processes';
import { joinText } from '../format/text';

afterEach(() => void vi.unstubAllEnvs());

function start(command, options = {}) {
  const time = new SteppedTime();
  const feed = new Feed(new CollectorService({ ...openSystem(), time }), () => {});
  onTestFinished(() => feed.close());
  const blocks = [];
  feed.subscribe(([block]) => blocks.push(block));
  feed.setConfig({ bar: {}, alerts: {}, blocks: [{ type: 'command', options: { command, ...options } }] });
  const text = () => blocks.at(-1) && joinText(blocks.at(-1).text);
  const first = async () => (await expect.poll(text, { interval: 5 }).toBeDefined(), blocks[0]);
  return { time, feed, blocks, text, first };
}

async function pidIn(file) {
  await expect.poll(() => readFileSync(file, 'utf8')).toMatch(/\n/);
  return parseInt(readFileSync(file, 'utf8'));
}

describe('output', () => {
  test('lines are the text, short text, colour and background; 33 is urgent', async () => {
    expect(
      await start(String.raw`printf 'full\nshort\n#FF0000\n#000000'; exit 33`, { label: 'L ' }).first(),
    ).toMatchObject({
      text: ['L ', { outside: 'full' }],
      shortText: ['L ', { outside: 'short' }],
      color: '#FF0000',
      background: '#000000',
      urgent: true,
      state: 'normal',
    });
  });

  test('JSON sets what it names and leaves the other options', async () => {
    const json = `echo '{"full_text":"x","markup":"pango","align":"right"}'`;
    const block = await start(json, { format: 'json', min_width: 50, align: 'left' }).first();
    expect(block).toMatchObject({ markup: true, align: 'right', minWidth: 50, name: 'command' });
  });

  test.each([
    ['true', { label: 'L' }, /^$/, 'normal'],
    ['echo partial; exit 1', {}, /^partial$/, 'bad'],
    ['echo why >&2; exit 2', {}, /^Command: exited with status 2: why$/, 'bad'],
    ['echo nope', { format: 'json' }, /its output is not JSON/, 'bad'],
    ['yes', {}, /printed over 65536 characters/, 'bad'],
    ['', {}, /no command is set/, 'bad'],
  ])('%j', async (command, options, text, state) => {
    const block = await start(command, options).first();
    expect([joinText(block.text), block.state]).toEqual([expect.stringMatching(text), state]);
  });
});

describe('running', () => {
  const counting = () => {
    const file = `${scratchFolder()}/runs`;
    return `echo >>${file}; wc -l <${file}`;
  };

  test('at every interval', async () => {
    const { time, text } = start(counting(), { interval: 10 });
    await expect.poll(text).toBe('1');
    await time.step(10_000);
    await expect.poll(text).toBe('2');
  });

  test('once, and again only when asked', async () => {
    const { time, feed, text } = start(counting(), { mode: 'once' });
    await expect.poll(text).toBe('1');
    await time.step(3_600_000);
    expect(time.wakeUps).toBe(0);
    feed.refresh();
    await expect.poll(text).toBe('2');
  });

  test('a slow script is not stale; at its time-out it is ended with its children', async () => {
    const file = `${scratchFolder()}/pid`;
    const { time, blocks, text } = start(`sleep 1000 & echo $! >${file}; wait`, {
      mode: 'once',
      timeout: 10,
    });
    const pid = await pidIn(file);
    await time.step(9999);
    expect(blocks).toEqual([]);
    await time.step(100);
    expect(text()).toBe('Command: timed out after 10 s');
    await expect.poll(() => stateOf(pid)).toBe('gone');
  });

  test('a background job neither delays the block nor is ended', async () => {
    const { first, text, feed } = start('sleep 1000 & echo $!');
    await first();
    onTestFinished(() => void process.kill(Number(text())));
    feed.close();
    await expect.poll(() => stateOf(text())).toBe('S');
  });

  test("it inherits none of Lintel's variables and descriptors", async () => {
    vi.stubEnv('LINTEL_LAUNCH', '{}').stubEnv('ELECTRON_RUN_AS_NODE', '1');
    const stray = libcFunction('int dup(int)')(2);
    onTestFinished(() => closeSync(stray));
    const { first, text } = start('echo "$LINTEL_LAUNCH$ELECTRON_RUN_AS_NODE$CITY" $(ls /proc/self/fd)', {
      environment: ['CITY=a=b'],
    });
    await first();
    // The fourth is the folder that ls reads.
    expect(text()).toBe('a=b 0 1 2 3');
  });
});

describe('clicks', () => {
  test('a click runs the script with its variables', async () => {
    const file = `${scratchFolder()}/clicks`;
    const { feed, first } = start(`echo "$BLOCK_NAME $BLOCK_INSTANCE $BLOCK_BUTTON $BLOCK_X" >>${file}`, {
      name: 'n',
      instance: '$(i)',
    });
    await first();
    feed.click('0', { button: 4, x: 9 });
    await expect.poll(() => readFileSync(file, 'utf8')).toBe('n $(i)  \nn $(i) 4 9\n');
  });

  test('quick clicks are all delivered', async () => {
    const file = `${scratchFolder()}/clicks`;
    const { time, feed, first } = start(`printf %s "$BLOCK_BUTTON" >>${file}`, { mode: 'once' });
    await first();
    for (const button of [4, 4, 5, 1]) feed.click('0', { button });
    await expect.poll(async () => (await time.step(20), readFileSync(file, 'utf8'))).toBe('4451');
  });

  test('a window that a click opened outlasts the time-out', async () => {
    const file = `${scratchFolder()}/pid`;
    const script = `[ "$BLOCK_BUTTON" ] && echo $$ >${file} && exec sleep 1000; [ -e ${file} ] && echo after || echo before`;
    const { time, feed, text } = start(script, { mode: 'once', timeout: 10 });
    await expect.poll(text).toBe('before');
    feed.click('0', { button: 1 });
    const pid = await pidIn(file);
    onTestFinished(() => void process.kill(pid));
    await time.step(11_000);
    await expect.poll(text).toBe('after');
    expect(stateOf(pid)).toBe('S');
  });

  test("a block's text reaches on_click as a variable, never as a command", async () => {
    const folder = scratchFolder();
    const hostile = `$(touch ${folder}/ran)"; touch ${folder}/ran`;
    writeFileSync(`${folder}/text`, `${hostile}\0`);
    const on_click = `printf %s "$BLOCK_TEXT" >${folder}/got`;
    const { feed, first } = start(`cat ${folder}/text`, { on_click, mode: 'once' });
    await first();
    feed.click('0', { button: 1 });
    await expect.poll(() => readFileSync(`${folder}/got`, 'utf8')).toBe(hostile);
    expect(existsSync(`${folder}/ran`)).toBe(false);
  });
});

describe('a persistent script', () => {
  test.each([
    ['text', 'echo up; while read -r click; do echo "got $click"; done', 'got 3'],
    ['json', `echo '{"full_text":"up"}'; sed -u 's/"button"/"full_text"/'`, '3'],
  ])('takes clicks on stdin as %s', async (format, script, after) => {
    const { time, feed, text } = start(script, { mode: 'persist', format });
    await expect.poll(text).toBe('up');
    feed.click('0', { button: 3 });
    await expect.poll(async () => (await time.step(20), text())).toBe(after);
  });

  test('says why it died, comes back, and ends with the feed', async () => {
    const file = `${scratchFolder()}/ran`;
    const { time, feed, text } = start(
      `[ -e ${file} ] || { touch ${file}; exit 4; }; echo $$; exec sleep 1000`,
      {
        mode: 'persist',
      },
    );
    await expect.poll(text).toBe('Command: exited with status 4');
    await time.step(1000);
    await expect.poll(text).toMatch(/^\d+$/);
    feed.close();
    await expect.poll(() => stateOf(text())).toBe('gone');
  });

  test('a silent one is an empty block', async () => {
    const { time, text } = start('sleep 1000', { mode: 'persist' });
    await time.step(5000);
    expect(text()).toBe('');
  });
});
