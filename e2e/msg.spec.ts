import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksToml, counter, RunningStatus } from './testbed/running-status';
import { startPulseAudio } from './testbed';
import { expect, test } from './fixtures';

const CONFIG = '.config/lintel/config.toml';
const DONE = { status: 0, stdout: '', stderr: '' };
const refusal = (text: string) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });

function sockets({ env }): string[] {
  const entries = readdirSync(env.XDG_RUNTIME_DIR, { recursive: true, encoding: 'utf8' });
  return entries.filter((path) => /\/(status|bar-.*)@\d+$/.test(path));
}

test('status lines with no display obey refresh and actions, and are no bar to show', async ({ session }) => {
  await startPulseAudio(session);
  const isMuted = async () => (await session.run('pactl', 'get-sink-mute', '@DEFAULT_SINK@')).includes('yes');
  const config = (name: string) =>
    session.write(`${name}.toml`, blocksToml(counter(name, { instance: 'count' }), { type: 'volume' }));
  await session.run('lintel', 'status', '--run-once', '-c', config('once'));
  expect(readdirSync(session.env.XDG_RUNTIME_DIR!)).not.toContain('lintel');

  const lines = ['a', 'b'].map(
    (name) => new RunningStatus(session, `exec lintel status --output-format i3bar -c ${config(name)}`),
  );
  const counts = () => lines.map((line) => line.texts()[0]);
  await expect.poll(() => sockets(session)).toHaveLength(2);
  await expect.poll(counts).toEqual(['1', '1']);

  expect(await session.lintel('msg', 'refresh', 'a')).toEqual(DONE);
  await expect.poll(counts).toEqual(['2', '1']);
  expect(await session.lintel('msg', 'action', 'count', 'refresh')).toEqual(DONE);
  await expect.poll(counts).toEqual(['3', '2']);
  expect(await session.lintel('msg', 'action', 'volume', 'toggle_mute')).toEqual(DONE);
  expect(await isMuted()).toBe(true);
  expect(await session.lintel('msg', 'action', 'a', 'dance')).toEqual(refusal('no action "dance"'));
  expect(await session.lintel('msg', 'show')).toEqual(refusal('no bar is running'));
  expect(await session.lintel('dashboard')).toEqual(refusal('needs a display'));

  // As under a hidden i3bar.
  for (const { child } of lines) {
    child.kill('SIGSTOP');
    await expect.poll(() => readFileSync(`/proc/${child.pid}/status`, 'utf8')).toMatch(/State:\s+T/);
  }
  expect(await session.lintel('msg', 'refresh', 'count')).toEqual(DONE);
  expect(await session.lintel('msg', 'action', 'volume', 'toggle_mute')).toEqual(refusal('is stopped'));
  for (const { child } of lines) child.kill('SIGCONT');
  await expect.poll(counts).toEqual(['4', '3']);
  expect(await isMuted()).toBe(true);

  lines[0]!.child.kill('SIGTERM');
  lines[1]!.child.kill('SIGKILL');
  await Promise.all(lines.map(({ exit }) => exit));
  expect(sockets(session)).toHaveLength(1);
  expect(await session.lintel('msg', 'refresh')).toEqual(refusal('no bar is running'));
  expect(sockets(session)).toEqual([]);
  expect(lines.map(({ stderr }) => stderr)).toEqual(['', '']);
});

test('a dock beside a status line carries out an action once, with its argument', async ({
  desktop,
  launchBar,
}) => {
  await startPulseAudio(desktop);
  desktop.write(CONFIG, blocksToml({ type: 'volume', format: '%volume', format_muted: 'muted' }));
  const line = new RunningStatus(desktop, 'exec lintel status --output-format i3bar');
  const bar = await launchBar({ configPath: join(desktop.home, CONFIG) });
  const block = (await bar.page()).locator('.block');
  await expect.poll(() => sockets(desktop)).toHaveLength(2);

  expect(await desktop.lintel('msg', 'action', 'volume', 'set', '37')).toEqual(DONE);
  await expect(block).toHaveText('37%');
  expect(await desktop.lintel('msg', 'action', 'volume', 'toggle_mute')).toEqual(DONE);
  await expect(block).toHaveText('muted');
  await expect.poll(line.texts).toEqual(['muted']);
  expect(await desktop.lintel('msg', 'action', 'volume', 'set', 'loud')).toEqual(refusal('percent'));
});
