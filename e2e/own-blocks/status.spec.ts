import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { processTree } from '../testbed';
import { expect, test } from '../fixtures';
import { blockFile, configure, FOLDER, runBlock, statusOf, writeBlock } from './files';

const COUNTER = "format: '%reads', interval: 3600, read: () => ({ reads: ++reads }),";

test('a block imports its neighbours and packages, and a save reloads it alone', async ({ session }) => {
  session.write(`${FOLDER}/lib/word.ts`, "export enum Word { First = 'one' }");
  session.write(`${FOLDER}/node_modules/shout/package.json`, '{ "type": "module", "exports": "./main.js" }');
  session.write(`${FOLDER}/node_modules/shout/main.js`, 'export default (text) => text.toUpperCase();');
  const imports =
    "import shout from 'shout'; import { Word } from './lib/word.js'; import { sep } from 'node:path';";
  const ticking =
    "setInterval(() => require('fs').writeFileSync('ticks-' + Word.First, `${Date.now()}`), 20);";
  writeBlock(
    session,
    'time',
    "format: '%text', read: () => ({ text: shout(Word.First) + sep }),",
    `${imports} await 0; ${ticking}`,
  );
  // A poll gives up at an exception, and the text may show before the first tick.
  for (const word of ['one', 'two']) session.write(`ticks-${word}`, '');
  // As in a folder of dotfiles.
  symlinkSync(
    session.write('dotfiles/count.ts', blockFile(COUNTER, 'let reads = 0;')),
    join(session.home, FOLDER, 'count.ts'),
  );
  const status = statusOf(session, { type: 'time' }, { type: 'count' });
  await expect.poll(status.texts).toEqual(['ONE/', '1']);
  await session.lintel('msg', 'refresh', 'count');
  await expect.poll(status.texts).toEqual(['ONE/', '2']);

  session.write(`${FOLDER}/lib/word.ts`, "export enum Word { First = 'two' }\nconst broken = ;");
  await expect.poll(status.texts).toEqual(['time: lib/word.ts:2: Unexpected token', '2']);
  session.write(`${FOLDER}/lib/word.ts`, "export enum Word { First = 'two' }");
  await expect.poll(status.texts).toEqual(['TWO/', '2']);
  const ticks = (word) => readFileSync(join(session.home, `ticks-${word}`), 'utf8');
  await expect.poll(() => Number(ticks('two')) - (Number(ticks('one')) || Infinity)).toBeGreaterThan(500);

  configure(session, { type: 'time' }, { type: 'count' }, { type: 'later' });
  await expect.poll(() => status.texts()[0]).toContain('unknown block type "later"');
  writeBlock(session, 'later', "format: 'here', read: () => ({}),");
  await expect.poll(status.texts).toEqual(['TWO/', '2', 'here']);
  const programs = () => processTree(status.child.pid).map(({ commandLine }) => commandLine);
  expect(programs().join()).toContain('runner.cjs');
  configure(session, { type: 'load' });
  await expect.poll(() => programs().filter((line) => line.includes('runner.cjs'))).toEqual([]);
});

test('options, units, readings, states, actions and pushes work as in a built-in block', async ({
  session,
}) => {
  writeBlock(
    session,
    'tank',
    `format: '%level of %total {level gauge=4}', interval: 3600, units: { level: 'percent', total: 'bytes' },
    options: { step: { type: 'number', default: 25, max: 50 }, name_of: { type: 'text', required: true, doc: 'its name' } },
    start({ refresh }) { process.on('SIGUSR2', () => { level = 100; refresh(); }); },
    async read({ reading, options }) {
      const { totalBytes } = await reading('memory');
      return level < 0 ? undefined : { level, total: totalBytes, pid: process.pid, mine: options.name_of, none: await reading('battery') };
    },
    state: ({ level }) => (level > 90 ? 'bad' : 'normal'),
    actions: { fill: ({ options }) => (level += options.step), set(_, to) { if (!to) throw new Error('to what?'); level = Number(to); } },
    buttons: { right: 'fill' },`,
    'let level = 25;',
  );
  const check = async (options) => (
    configure(session, { type: 'tank', ...options }),
    await session.lintel('config', 'check')
  );
  const refused = await check({ step: 60, stpe: 1, format_alt: '{level unit=GiB}' });
  expect(refused.status).toBe(1);
  for (const line of [
    ':2: the tank block needs the option "name_of": its name',
    ':3: step must be at most 50',
    ':4: unknown option "stpe" in the tank block; did you mean "step"?',
    ':5: format_alt has the unit "GiB"',
  ])
    expect(refused.stderr).toContain(line);
  expect(await check({ name_of: '<b>' })).toMatchObject({ status: 0, stderr: '' });
  expect((await session.lintel('config', 'convert')).stdout).toBe(
    '[[block]]\ntype = "tank"\nname_of = "<b>"\n',
  );
  expect((await runBlock(session, 'tank')).values).toMatchObject({ level: 25, mine: '<b>' });
  expect((await session.lintel('status', '--run-once')).stdout).toMatch(/25% of [\d.]+ GiB █░░░/);

  const status = statusOf(session, {
    type: 'tank',
    name_of: '<b>',
    markup: 'pango',
    format: '%level %mine %pid',
  });
  await expect.poll(() => status.texts()[0]).toMatch(/^25% &lt;b&gt; \d+$/);
  status.child.stdin.write('[{"name":"tank","button":3}\n');
  await expect.poll(() => status.texts()[0]).toMatch(/^50%/);
  process.kill(Number(status.texts()[0].split(' ').at(-1)), 'SIGUSR2');
  await expect.poll(() => status.blocks()[0]).toMatchObject({ color: '#FF0000' });
  expect((await session.lintel('msg', 'action', 'tank', 'set')).stderr).toMatch(/tank\.ts:\d+: to what\?/);
  await session.lintel('msg', 'action', 'tank', 'set', '-1');
  await expect.poll(() => status.texts().join()).toBe('');
});

const MISBEHAVIOURS = {
  'an endless loop': ['read() { for (;;); },', 'bad.ts:4: it ran for 3 s without a pause'],
  'an endless loop while loading': [
    'read: (() => { for (;;); })(),',
    'bad.ts:4: it ran for 3 s without a pause',
  ],
  'a throw': ["read() { throw new Error('no luck'); },", 'bad.ts:4: no luck'],
  'a throw in a timer': [
    'read() { setTimeout(() => null.x); return {}; },',
    'bad.ts:4: Cannot read properties of null',
  ],
  'a rejection that nobody awaits': [
    "read() { require('fs').promises.readFile('/none'); return {}; },",
    'bad.ts:4: ENOENT',
  ],
  'process.exit': [
    'read() { try { process.exit(0); } catch {} return {}; },',
    'bad.ts:4: process.exit() would end',
  ],
  'a kill': ["read() { process.kill(process.pid, 'SIGKILL'); },", 'bad.ts: it was killed by SIGKILL'],
  'a read that never ends': [
    'timeout: 0.1, read: () => new Promise(() => {}),',
    'bad.ts: read() took more than 0.1 s',
  ],
  'a leak': [
    'read() { const kept = []; for (;;) kept.push(new Array(1e5).fill(1)); },',
    'bad.ts: it took more than 128 MB of heap',
  ],
  'a leak of buffers': [
    'read() { globalThis.kept = Buffer.alloc(3e8, 1); return {}; },',
    'bad.ts: it took more than 256 MB of memory',
  ],
  'a loop that fills buffers': [
    'read() { globalThis.kept = Buffer.alloc(3e8, 1); for (;;); },',
    'bad.ts: it took more than 256 MB of memory',
  ],
};

for (const [name, [body, error]] of Object.entries(MISBEHAVIOURS)) {
  test(`${name} shows in its block alone, which is started again`, async ({ session }) => {
    writeBlock(
      session,
      'good',
      "format: '%reads', interval: 0.2, read: () => ({ reads: ++reads }),",
      'let reads = 0;',
    );
    const mended = "import { existsSync } from 'node:fs'; const isMended = existsSync('mended');";
    const text = "{ format: 'fine', read: () => existsSync('mended') ? {} : bad.read() }";
    session.write(
      `${FOLDER}/bad.ts`,
      `${mended}\nconst bad = isMended ? {} : {\nformat: '',\n${body}\n};\nexport default { ...bad, ...${text} };`,
    );
    const status = statusOf(session, { type: 'good' }, { type: 'bad' }, { type: 'time', format: 'clock' });
    await expect
      .poll(status.texts, { timeout: 90_000 })
      .toEqual([expect.stringMatching(/^\d+$/), expect.stringContaining(`bad: ${error}`), 'clock']);
    const [reads] = status.texts();
    await expect.poll(() => status.texts()[0]).not.toBe(reads);
    session.write('mended', '');
    await expect
      .poll(status.texts, { timeout: 90_000 })
      .toEqual([expect.stringMatching(/^\d+$/), 'fine', 'clock']);
    expect(status.lines.filter((line) => /good: /.test(line))).toEqual([]);
  });
}

test('what a block prints goes to the log, within a limit, and never into the status line', async ({
  session,
}) => {
  const print =
    "for (let n = 0; n < 500; n++) console.log('noise', n); process.stdout.write('],'); require('child_process').execSync('echo [', { stdio: 'inherit' });";
  writeBlock(session, 'loud', `format: 'ok', read() { ${print} return {}; },`);
  const status = statusOf(session, { type: 'loud' });
  await expect.poll(status.texts).toEqual(['ok']);
  await expect.poll(() => status.stderr).toContain('more output is left out');
  expect(status.stderr.match(/block: noise/g)).toHaveLength(100);
  for (const line of status.lines.slice(2)) expect(JSON.parse(line.replace(/^,/, ''))).toBeInstanceOf(Array);
  status.child.kill('SIGKILL');
  await expect.poll(() => session.processes('user-blocks')).toEqual([]);
});

test('a mistake in a definition names its cause', async ({ session }) => {
  const mistakes = {
    "format: '', raed() {},": 'x.ts: read is missing',
    "format: '', read: () => ({}), intervall: 5,": 'x.ts: intervall is not known',
    "format: '', read: () => 7,": 'x.ts: read() must give an object',
    "format: '{if a}', read: () => ({}),": 'x.ts: format has an {if} or a {span} without its {end}',
    "format: '', read: () => ({}), buttons: { right: 'go' },": 'x.ts: buttons: the block has no action "go"',
    "format: '', read: () => ({}), options: { color: { type: 'text' } },":
      'every block has the option "color"',
    "format: '', read: () => ({}), popover: () => [{ meter: '5', label: '' }],":
      'x.ts: popover.0.meter must be number, not "5"',
    "format: '', read: ({ reading }) => reading('cpus'),": 'there is no reading "cpus"',
    "format: '', read: () => require('absent'),": "x.ts:3: Cannot find module 'absent'",
    "format: '', read: () => require('./broken.json'),": 'broken.json: ',
  };
  session.write(`${FOLDER}/broken.json`, '{');
  for (const [body, message] of Object.entries(mistakes)) {
    writeBlock(session, 'x', body);
    expect(await runBlock(session, 'x')).toContain(message);
  }
  expect(await runBlock(session, '../x')).toContain("cannot be a block's name");
});

test("an error that Node raises later names the user's line", async ({ session }) => {
  const imports = `import { exec, execFile, spawn } from 'node:child_process'; import { stat } from 'node:fs';
    import { connect } from 'node:net'; import { promisify } from 'node:util';`.replace('\n', '');
  const mistakes = {
    "await promisify(execFile)('git', { cwd: '~/none' })": 'spawn git ENOENT',
    "await new Promise(() => spawn('no-such-program'))": 'spawn no-such-program ENOENT',
    "await Promise.all([other(), promisify(exec)('exit 3')])": 'Command failed: exit 3',
    "await promisify(stat)('/none')": 'ENOENT',
    "await new Promise(() => connect('no-socket'))": 'connect ENOENT',
  };
  for (const [line, cause] of Object.entries(mistakes)) {
    const body = `format: '', async read() { await other();\n${line} },`;
    writeBlock(session, 'x', body, `${imports} const other = () => promisify(exec)('true');`);
    expect(await runBlock(session, 'x')).toContain(`x.ts:4: ${cause}`);
  }
});

test('a `path` option starts at the home folder with `~`, in its default too', async ({ session }) => {
  const options = "a: { type: 'path' }, b: { type: 'path', default: '~' }, c: { type: 'text' }";
  writeBlock(session, 'x', `format: '', options: { ${options} }, read: ({ options }) => options,`);
  configure(session, { type: 'x', a: '~/src', c: '~/src' });
  const { home } = session;
  expect(await runBlock(session, 'x')).toMatchObject({ values: { a: `${home}/src`, b: home, c: '~/src' } });
  expect((await session.lintel('config', 'convert')).stdout).toContain('a = "~/src"\nc');
});

test('`fetch` waits for a distant server, where the other address family is of no use', async ({
  session,
}) => {
  // The server's queue is full for half a second, so the kernel repeats the first packet after one.
  const server = `const server = require('http').createServer((_, reply) => reply.end('hello'));
    server.listen({ port: 0, host: '127.0.0.1', backlog: 1 }, () => {
      fs.writeSync(1, String(server.address().port));
      fs.readFileSync('gate');
    });`;
  await session.run('mkfifo', 'gate');
  const [port] = await once(session.spawn('node', ['-e', server], { stdio: 'pipe' }).stdout, 'data');
  const addresses = "[{ address: '127.0.0.1', family: 4 }, { address: '::1', family: 6 }]";
  writeBlock(
    session,
    'x',
    `format: '%text', async read() {
      require('dns').lookup = (_name, _options, done) => setImmediate(done, null, ${addresses});
      for (const _ of [1, 2]) await require('events').once(require('net').connect(${port}, '127.0.0.1'), 'connect');
      const reply = fetch('http://localhost:${port}');
      setTimeout(() => require('fs').writeFileSync('gate', ''), 500);
      return { text: await (await reply).text() };
    },`,
  );
  expect(await runBlock(session, 'x')).toMatchObject({ text: 'hello' });
});

test('blocks run where the cache folder cannot be written', async ({ session }) => {
  writeBlock(session, 'x', "format: '%n', read: () => ({ n: 7 as number }),");
  configure(session, { type: 'x' });
  session.write('.cache/lintel/other', '');
  const script = 'mount --bind -o ro .cache .cache && lintel status --run-once --output-format none';
  expect(await session.run('unshare', '-rm', 'sh', '-c', script)).toBe('7');
});

test('`block new` says how to keep the bar of someone who has no config.toml', async ({ session }) => {
  const advice = async (name) => (await session.lintel('block', 'new', name)).stdout;
  expect(await advice('first')).toContain('run `lintel config init`, and add this');
  session.write('.config/i3status/config', 'order += "load"');
  const [, convert] = /run `(.*?)`, and add this/.exec(await advice('second'));
  await session.run('sh', '-c', convert);
  expect(readFileSync(join(session.home, '.config/lintel/config.toml'), 'utf8')).toContain('type = "load"');
  expect(await advice('third')).toContain('To show it, add this');
});

test("without a block of the user's, none of that code is loaded", async ({ session }) => {
  writeBlock(session, 'unused', COUNTER);
  configure(session, { type: 'load' });
  await session.run('strace', '-fo', 'trace', '-e', 'openat,execve', 'lintel', 'status', '--run-once');
  expect(readFileSync(join(session.home, 'trace'), 'utf8')).not.toMatch(
    /unused|dist\/blocks|\/user[\w-]*\.cjs/,
  );
});
