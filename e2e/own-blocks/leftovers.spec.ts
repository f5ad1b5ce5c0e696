import { expect, test } from '../fixtures';
import { configure, statusOf, writeBlock } from './files';

const IMPORTS = "import { exec, execSync, spawn } from 'node:child_process'; import * as fs from 'node:fs';";

/** Each `sleep` is known by its number. */
const sleepers = (session) =>
  session
    .processes('sleep')
    .map(({ commandLine }) => Number(/\d+/.exec(commandLine)))
    .toSorted();

const CHILDREN = `
  spawn('sleep', ['901']);
  exec('sleep 902 | cat', { env: { PATH: '/bin' } });
  execSync('sleep 903 &', { stdio: 'ignore' });
  exec('trap "" TERM; sleep 904; :', { env: { PATH: '/bin' } });
  const keepRunning = () => spawn('sleep', ['905']).on('exit', keepRunning);
  keepRunning();
  spawn('sleep', ['906'], { detached: true, stdio: 'ignore' });`;

const ENDINGS = {
  'times out': (session) => session.lintel('msg', 'action', 'parent', 'hang'),
  crashes: (session) => session.lintel('msg', 'action', 'parent', 'crash'),
  'is saved': (session) => writeBlock(session, 'parent', "format: 'new', read: () => ({}),"),
  'is removed': (session) => configure(session, { type: 'other' }),
};

for (const [what, end] of Object.entries(ENDINGS)) {
  test(`when a block ${what}, its programs end, and no others`, async ({ session }) => {
    const other = "format: 'other', start() { spawn('sleep', ['900']); }, read: () => ({}),";
    writeBlock(session, 'other', other, IMPORTS);
    writeBlock(
      session,
      'parent',
      `format: 'parent', timeout: 2, read: () => ({}),
      actions: { go() { ${CHILDREN} }, hang: () => new Promise(() => {}), crash() { setTimeout(() => null.x); } },`,
      IMPORTS,
    );
    const status = statusOf(session, { type: 'other' }, { type: 'parent' });
    await expect.poll(status.texts).toEqual(['other', 'parent']);
    await session.lintel('msg', 'action', 'parent', 'go');
    await expect.poll(() => sleepers(session)).toEqual([900, 901, 902, 903, 904, 905, 906]);
    const [{ pid }] = session.processes('user-blocks');
    await end(session);
    await expect.poll(() => sleepers(session)).toEqual([900, 906]);
    expect(session.processes('user-blocks')).toMatchObject([{ pid }]);
  });
}

/** Each stops by itself at 600 MB, and keeps the count in a file. */
const LEAK = `const kept = []; const leak = () => kept.length < 60 &&
  fs.writeFileSync('megabytes', String(10 * kept.push(Buffer.alloc(1e7, 1))));`;
const LEAKS = {
  'a timer': 'setInterval(leak, 20)',
  "a program's output": "exec('while echo; do sleep 0.02; done').stdout.on('data', leak)",
};

/** A block that is not read again, and runs `code` when it is sent SIGUSR2. */
async function startLurker(session, code) {
  const start = `new Promise((go) => process.once('SIGUSR2', go)).then(() => { ${code}; });`;
  const body = `format: 'fine', interval: 3600, start() { ${start} }, read: () => ({}),`;
  writeBlock(session, 'bad', body, `${IMPORTS} ${LEAK.replace('\n', '')}`);
  const status = statusOf(session, { type: 'bad' });
  await expect.poll(status.texts).toEqual(['fine']);
  const [{ pid }] = session.processes('user-blocks');
  return { status, go: () => process.kill(pid, 'SIGUSR2') };
}

for (const [source, code] of Object.entries(LEAKS)) {
  test(`a leak of buffers from ${source} ends near the limit while the bar is hidden`, async ({
    session,
  }) => {
    const { status, go } = await startLurker(session, code);
    // As i3bar does when it hides.
    status.child.kill('SIGSTOP');
    go();
    await expect.poll(() => session.processes('user-blocks')).toEqual([]);
    expect(Number(await session.run('cat', 'megabytes'))).toBeLessThan(300);
    status.child.kill('SIGCONT');
    await expect.poll(() => status.lines.join()).toContain('bad.ts: it took more than 256 MB of memory');
  });
}

for (const [code, error] of [
  ['for (;;) leak()', 'bad.ts: it took more than 256 MB of memory'],
  ['for (;;);', 'bad.ts:3: it ran for 3 s without a pause'],
]) {
  test(`\`${code}\` between two reads is ended`, async ({ session }) => {
    const { status, go } = await startLurker(session, code);
    go();
    await expect.poll(() => status.lines.join(), { timeout: 60_000 }).toContain(error);
  });
}
