import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixtures';
import { startPulseAudio } from './testbed/services';

test('check lists errors and warnings, and fails only for errors', async ({ session }) => {
  const path = session.write('.i3status.conf', 'order += "laod"\norder += "time"\n');
  expect(await session.lintel('config', 'check')).toEqual({
    status: 0,
    stdout: `${path}: valid i3status config, 1 block, 1 warning\n`,
    stderr: `lintel: warning: ${path}:1: skipped: unknown module "laod"; did you mean "load"?\n`,
  });
  session.write(path, 'order += "laod"\ngeneral {\n interval = x\n colors = y\n}');
  const { status, stdout, stderr } = await session.lintel('config', 'check');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.match(/conf:\d/g)).toEqual(['conf:1', 'conf:3', 'conf:4']);
});

test('init writes a valid config and never overwrites one', async ({ session }) => {
  const path = join(session.home, '.config/lintel/config.toml');
  expect(await session.lintel('config', 'init')).toMatchObject({ status: 0, stdout: `Wrote ${path}\n` });
  expect((await session.lintel('config', 'check')).stdout).toContain('valid lintel config');
  session.write(path, '# mine');
  expect(await session.lintel('config', 'init')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already exists'),
  });
  expect(readFileSync(path, 'utf8')).toBe('# mine');
});

test("convert can be redirected into Lintel's own config", async ({ session }) => {
  session.write('.i3status.conf', 'order += "load"');
  await session.run('sh', '-c', 'mkdir .config/lintel && lintel config convert > .config/lintel/config.toml');
  expect((await session.lintel('config', 'check')).stdout).toContain('valid lintel config, 1 block,');
});

for (const [dialect, text] of Object.entries({
  i3status: `general { output_format = dzen2 } order += "path_exists a" order += memory order += "read_file b"
    path_exists a { path = "~" } memory { format = "%total" } read_file b { path = "~/note" }`,
  'rs-blocks': '[time]\nformat = "<b>%Y</b>"\n[time]\nname = "zone"\nformat = "%Z"\n',
})) {
  test(`a converted ${dialect} config gives the same line`, async ({ session }) => {
    session.write('note', 'hello');
    const original = session.write('original', text);
    const converted = session.write(
      'converted',
      (await session.lintel('config', 'convert', '-c', original)).stdout,
    );
    const line = await session.lintel('status', '--run-once', '-c', original);
    expect(line.stdout).toMatch(/hello|"zone"/);
    expect(await session.lintel('status', '--run-once', '-c', converted)).toEqual(line);
  });
}

test("an rs-blocks config has rs-blocks' look", async ({ session }) => {
  const files = { now: 85, full: 100, status: 'Full', level: 30, max: 120, rx: 5, tx: 5 };
  for (const [name, value] of Object.entries(files)) session.write(name, `${value}\n`);
  session.write(
    '.config/rs-blocks/config',
    `[battery]
    path_to_charge_now = "~/now"
    path_to_charge_full = "~/full"
    path_to_status = "~/status"
    [brightness]
    path_to_current_brightness = "~/level"
    path_to_max_brightness = "~/max"
    [network]
    path_to_rx = "~/rx"
    path_to_tx = "~/tx"
    [cpu]
    [memory]
    [volume]
    [time]`,
  );
  await startPulseAudio(session);
  const [, , line] = (await session.lintel('status', '--run-once')).stdout.split('\n');
  const shown = (name: string, text: RegExp) => ({
    name,
    markup: 'pango',
    separator_block_width: 18,
    full_text: expect.stringMatching(text),
  });
  expect(JSON.parse(line)).toMatchObject([
    shown('battery', /^<span foreground='#4[cd]ff00'>. <\/span> 85% \(Full\)$/),
    shown('brightness', /^. 25%$/),
    shown(
      'network',
      /^<span foreground='#ccffcc'>. (0\.0|–)<\/span> <span foreground='#ffcccc'>. (0\.0|–)<\/span>$/,
    ),
    shown('cpu', /^. \d+\.\d%$/),
    shown('memory', /^. \d+\.\d%$/),
    shown('volume', /^. 100%$/),
    shown('time', /^\w{3} \d\d \w{3} <b>\d\d:\d\d:\d\d<\/b>$/),
  ]);
});
