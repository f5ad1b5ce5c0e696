import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { CollectorService } from '../collectors/service';
import { openSystem } from '../system/system';
import { signalAll, until, type Session } from './testbed';
import { expect, test } from './fixtures';
import { SOUND_SERVERS, startPipeWire } from './testbed/pipewire';
import { JsonLines, parseUpdates } from './network/json-lines';

const ONCE_A_DAY = 86_400;
const CLOCK = '[[block]]\ntype = "time"\nformat = "%s"\n';
const [RIGHT, UP, DOWN] = [3, 4, 5];

const volumeBlock = (device = 'pulse', more = '') =>
  `[[block]]\ntype = "volume"\ndevice = "${device}"\nformat = "%devicename %volume"\n${more}\n`;

function status(session: Session, blocks = volumeBlock(), interval = ONCE_A_DAY, env = {}): JsonLines {
  const config = session.write(
    'lintel.toml',
    `[bar]\ninterval = ${interval}\noutput_format = "i3bar"\n${blocks}`,
  );
  const bar = new JsonLines(session, ['lintel', 'status', '-c', config], env);
  bar.process.stdin!.write('[\n');
  return bar;
}

const addHeadphones = (session: Session) =>
  session.run(
    'pactl',
    'load-module',
    'module-null-sink',
    'sink_name=phones',
    'sink_properties=device.description=Phones',
  );

async function indexOf(session: Session, sink: string): Promise<string> {
  const line = new RegExp(`^(\\d+)\\t${sink}\\t`, 'm');
  return line.exec(await session.run('pactl', 'list', 'short', 'sinks'))![1];
}

const channels = async (session: Session) =>
  (await session.run('pactl', 'get-sink-volume', 'speakers')).match(/\d+(?=%)/g)!.map(Number);

async function expectClockToTick(bar: JsonLines): Promise<void> {
  const clock = () => Number(bar.texts()!.at(-1));
  const before = clock();
  await expect.poll(clock).toBeGreaterThan(before + 1);
}

// Debian's libasound2-plugins sends ALSA's `pulse` device, and its default one, to the server.
const ALSA_PLUG_IN = 'ctl.plugin { type pulse }\n';

for (const [name, startServer] of Object.entries(SOUND_SERVERS))
  test.describe(name, () => {
    test('follows the volume, the mute switch and the default sink by events', async ({ session }) => {
      await startServer(session);
      const bar = status(
        session,
        volumeBlock('default') +
          volumeBlock(`pulse:${await indexOf(session, 'speakers')}`) +
          volumeBlock('pulse:phones'),
      );
      await expect.poll(bar.texts).toEqual(['Speakers 100%', 'Speakers 100%']);
      const module = await addHeadphones(session);
      await session.run('pactl', 'set-sink-volume', 'phones', '130%');
      await session.run('pactl', 'set-sink-volume', 'speakers', '20%', '40%');
      await expect.poll(bar.texts).toEqual(['Speakers 30%', 'Speakers 30%', 'Phones 130%']);
      await session.run('pactl', 'set-default-sink', 'phones');
      await expect.poll(bar.texts).toEqual(['Phones 130%', 'Speakers 30%', 'Phones 130%']);
      await session.run('pactl', 'set-sink-mute', 'phones', '1');
      await expect.poll(bar.texts).toEqual(['muted', 'Speakers 30%', 'muted']);
      await session.run('pactl', 'unload-module', module);
      await expect.poll(bar.texts).toEqual(['Speakers 30%', 'Speakers 30%']);
      expect(bar.stderr).toBe('');
    });

    test('with fallback, the default sink stands in for a missing one', async ({ session }) => {
      await startServer(session);
      const bar = status(session, volumeBlock('pulse:phones', 'fallback = true'));
      await expect.poll(bar.texts).toEqual(['Speakers 100%']);
      const module = await addHeadphones(session);
      await session.run('pactl', 'set-sink-volume', 'phones', '30%');
      await expect.poll(bar.texts).toEqual(['Phones 30%']);
      await session.run('pactl', 'unload-module', module);
      await expect.poll(bar.texts).toEqual(['Speakers 100%']);
      await session.run('lintel', 'msg', 'action', 'volume', 'toggle_mute');
      await expect.poll(bar.texts).toEqual(['muted']);
    });

    test('agrees with i3status', async ({ session }) => {
      await startServer(session);
      await addHeadphones(session);
      await session.run('pactl', 'set-sink-volume', 'speakers', '21%', '54%');
      await session.run('pactl', 'set-sink-mute', 'phones', '1');
      const sections = [
        'default',
        'pulse',
        `pulse:${await indexOf(session, 'phones')}`,
        'pulse:speakers',
      ].map(
        (device, at) => `order += "volume v${at}"
      volume v${at} {
        device = "${device}"
        format = "%devicename %volume 100%% %other"
      }`,
      );
      const config = session.write(
        'i3status.conf',
        `general {\noutput_format = "i3bar"\ninterval = 1\n}\n${sections.join('\n')}`,
      );
      const essence = (blocks) =>
        blocks?.map(({ name, instance, full_text, color }) => ({ name, instance, full_text, color }));
      const [ours] = parseUpdates(
        (await session.lintel('status', '-c', config, '--run-once')).stdout.split('\n'),
      );
      expect(ours[0].full_text).toBe('Speakers 37% 100% %other');
      const i3status = new JsonLines(session, ['unshare', '-rn', 'i3status', '-c', config]);
      await expect.poll(() => essence(i3status.last)).toEqual(essence(ours));
    });

    test('fast scrolling loses no step, keeps the balance and stops at the limit; a right click mutes', async ({
      session,
    }) => {
      await startServer(session);
      await session.run('pactl', 'set-sink-volume', 'speakers', '10%', '30%');
      const bar = status(session, volumeBlock('pulse', 'step = 1\nmax_volume = 70'));
      await expect.poll(bar.texts).toEqual(['Speakers 20%']);
      const scroll = (button: number, notches: number) =>
        Array.from({ length: notches }, () => bar.click('volume', button));
      scroll(UP, 17);
      scroll(DOWN, 7);
      bar.click('volume', RIGHT);
      await expect.poll(bar.texts).toEqual(['muted']);
      expect(await channels(session)).toEqual([15, 45]);
      scroll(DOWN, 40);
      scroll(UP, 80);
      bar.click('volume', RIGHT);
      await expect.poll(bar.texts).toEqual(['Speakers 47%']);
      expect(await channels(session)).toEqual([23, 70]);
    });

    for (const device of ['pulse', 'plugin'])
      test(`no action on "${device}" takes a channel past the limit`, async ({ session }) => {
        session.write('.asoundrc', ALSA_PLUG_IN);
        await startServer(session);
        await session.run('pactl', 'set-sink-volume', 'speakers', '0%', '60%');
        const bar = status(session, volumeBlock(device, 'max_volume = 80'));
        await expect.poll(() => bar.texts()?.length).toBe(1);
        for (const [action, percent, expected] of [
          ['up', '100', [0, 80]],
          ['set', '0', [0, 0]],
          ['set', '150', [0, 80]],
        ] as const) {
          await session.run('lintel', 'msg', 'action', 'volume', action, percent);
          await expect.poll(() => channels(session)).toEqual(expected);
        }
      });

    test("polybar's figure is the loudest channel, and its wheel stops there", async ({ session }) => {
      await startServer(session);
      await session.run('pactl', 'set-sink-volume', 'speakers', '35%', '70%');
      const ini = '[bar/b]\nmodules-left = m\n[module/m]\ntype = internal/pulseaudio\nuse-ui-max = false\n';
      const args = ['status', '--output-format', 'i3bar', '-c', session.write('config.ini', ini)];
      const bar = new JsonLines(session, ['lintel', ...args]);
      await expect.poll(bar.texts).toEqual(['70%']);
      await session.run('lintel', 'msg', 'action', 'm', 'up', '50');
      await expect.poll(bar.texts).toEqual(['100%']);
      expect(await channels(session)).toEqual([50, 100]);
    });

    test("the server's stand-in for a missing output is no output", async ({ session }) => {
      await startServer(session);
      const bar = status(session, volumeBlock('default') + volumeBlock('pulse:gone', 'fallback = true'));
      await expect.poll(bar.texts).toEqual(['Speakers 100%', 'Speakers 100%']);
      if (name === 'PipeWire') await session.run('pw-cli', 'destroy', 'speakers');
      else {
        await session.run('pactl', 'load-module', 'module-always-sink');
        await session.run('pactl', 'unload-module', 'module-null-sink');
      }
      await expect.poll(() => session.run('pactl', 'list', 'short', 'sinks')).toContain('auto_null');
      const { stdout } = await session.lintel('snapshot');
      expect(JSON.parse(stdout).readings.volume.reason).toBe('the sound server has no output');
      await expect.poll(bar.texts).toEqual([]);
      await addHeadphones(session);
      await expect.poll(bar.texts).toEqual(['Phones 100%', 'Phones 100%']);
    });

    test('finds a server that starts later or restarts, without polling and without leaks', async ({
      session,
    }) => {
      const bar = status(session);
      await expect.poll(bar.texts).toEqual([]);
      const descriptorCounts: number[] = [];
      for (const signal of ['SIGTERM', 'SIGKILL', 'SIGKILL', 'SIGTERM', 'SIGKILL', 'SIGTERM'] as const) {
        const server = await startServer(session);
        const percent = `${descriptorCounts.length + 40}%`;
        await session.run('pactl', 'set-sink-volume', 'speakers', percent);
        await expect.poll(bar.texts).toEqual([`Speakers ${percent}`]);
        descriptorCounts.push(readdirSync(`/proc/${bar.process.pid}/fd`).length);
        server.kill(signal);
        await once(server, 'exit');
        await expect.poll(bar.texts).toEqual([]);
        if (signal === 'SIGTERM') rmSync(join(session.home, 'run/pulse'), { recursive: true });
      }
      expect(descriptorCounts.at(-1)).toBe(descriptorCounts[1]);
      expect(bar.stderr).toBe('');
    });

    test('a frozen server shows as stale, holds nothing up, and recovers', async ({ session }) => {
      const server = await startServer(session);
      await session.run('pactl', 'set-sink-volume', 'speakers', '50%');
      const bar = status(session, volumeBlock('default') + CLOCK, 0.2);
      const volume = () => bar.texts()?.[0];
      await expect.poll(volume).toBe('Speakers 50%');
      server.kill('SIGSTOP');
      await expect.poll(volume).toBe('Volume: stale');
      await expectClockToTick(bar);
      bar.click('volume', UP);
      await expect.poll(() => bar.stderr).toContain('does not answer');
      server.kill('SIGCONT');
      await expect.poll(volume).toBe('Speakers 50%');
    });

    for (const device of ['default', 'plugin']) {
      test(`with a server frozen from the start, device "${device}" holds up neither the clock nor the exit`, async ({
        session,
      }) => {
        session.write('.asoundrc', ALSA_PLUG_IN);
        const server = await startServer(session);
        server.kill('SIGSTOP');
        const [ended, kept] = [0, 1].map(() => status(session, volumeBlock(device) + CLOCK));
        for (const bar of [ended, kept]) await expect.poll(() => bar.texts()?.[0]).toBe('Volume: stale');
        await expectClockToTick(ended);
        ended.process.kill('SIGTERM');
        expect(await once(ended.process, 'exit')).toEqual([0, null]);
        // Had the exit waited for the plug-in to give up, the other bar's would have given up too.
        await expectClockToTick(kept);
        expect(kept.texts()![0]).toBe('Volume: stale');
        server.kill('SIGCONT');
        await expect.poll(() => kept.texts()?.[0]).toMatch(/ 100%$/);
        await session.run('pactl', 'set-sink-volume', 'speakers', '25%');
        await expect.poll(() => kept.texts()?.[0]).toMatch(/ 25%$/);
      });
    }

    test("a scroll at ALSA's plug-in, whose server has frozen since, holds nothing up", async ({
      session,
    }) => {
      session.write('.asoundrc', ALSA_PLUG_IN);
      const server = await startServer(session);
      const bar = status(session, volumeBlock('plugin') + CLOCK);
      const volume = () => bar.texts()?.[0];
      await expect.poll(volume).toBe('Master 100%');
      server.kill('SIGSTOP');
      bar.click('volume', DOWN);
      await expectClockToTick(bar);
      bar.process.kill('SIGUSR1');
      await expect.poll(volume).toBe('Volume: stale');
      server.kill('SIGCONT');
      await expect.poll(volume).toBe('Master 95%');
    });

    test('takes the socket from PULSE_SERVER, and refuses a server on the network', async ({ session }) => {
      await startServer(session);
      const elsewhere = {
        XDG_RUNTIME_DIR: session.home,
        PULSE_SERVER: `unix:${session.home}/none unix:${session.home}/run/pulse/native`,
      };
      await expect
        .poll(status(session, volumeBlock(), ONCE_A_DAY, elsewhere).texts)
        .toEqual(['Speakers 100%']);

      let connections = 0;
      const listener = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
      await once(listener, 'listening');
      const remote = { PULSE_SERVER: `tcp:127.0.0.1:${(listener.address() as { port: number }).port}` };
      const bar = status(session, volumeBlock('default'), ONCE_A_DAY, remote);
      await until('a line', () => bar.texts()?.length).finally(() => listener.close());
      expect(bar.texts()![0]).toContain('is on the network');
      expect(connections).toBe(0);
    });

    test('lists and chooses outputs', async ({ session }) => {
      await startServer(session);
      await addHeadphones(session);
      // WirePlumber gives a new sink its ports, and cannot choose it before.
      if (session.processes('wireplumber').length > 0)
        await until('the ports', async () => (await session.run('pw-link', '--input')).includes('phones:'));
      const environment = process.env;
      process.env = session.env;
      const sound = new CollectorService(openSystem()).watch('audio_devices', {}, Infinity);
      const value = () => (sound.reading?.status === 'ok' ? sound.reading.value : undefined);
      try {
        await expect.poll(value).toMatchObject({
          outputs: [
            { name: 'speakers', description: 'Speakers', isDefault: true, volume: { percent: 100 } },
            { name: 'phones', description: 'Phones', isDefault: false, volume: { percent: 100 } },
          ],
        });
        await sound.act({ type: 'choose-output', name: 'phones' });
        await expect.poll(() => session.run('pactl', 'get-default-sink')).toBe('phones');
        await expect.poll(() => value()?.outputs[1]?.isDefault).toBe(true);
      } finally {
        sound.close();
        process.env = environment;
      }
    });
  });

test('follows PipeWire through restarts of its daemon, of all its parts, and of WirePlumber', async ({
  session,
}) => {
  const end = async (...names: string[]) => {
    const running = () => names.flatMap((name) => session.processes(name));
    signalAll(running(), 'SIGKILL');
    await until(`${names} to end`, () => running().length === 0);
  };
  await startPipeWire(session);
  const bar = status(session);
  await expect.poll(bar.texts).toEqual(['Speakers 100%']);
  await end('pipewire');
  await expect.poll(bar.texts).toEqual([]);
  session.spawn('pipewire');
  await until('PipeWire', () => session.run('pw-cli', 'info', '0'));
  await end('wireplumber');
  session.spawn('wireplumber');
  await expect.poll(bar.texts).toEqual(['Speakers 100%']);

  await end('pipewire', 'wireplumber', 'pipewire-pulse');
  await expect.poll(bar.texts).toEqual([]);
  await startPipeWire(session);
  await session.run('pactl', 'set-sink-volume', 'speakers', '30%');
  await expect.poll(bar.texts).toEqual(['Speakers 30%']);

  await end('wireplumber');
  session.spawn('wireplumber');
  await addHeadphones(session);
  // A WirePlumber that is still starting accepts the request, and may forget it.
  await until('WirePlumber to take the new default', async () => {
    await session.run('pactl', 'set-default-sink', 'phones');
    return (await session.run('pactl', 'get-default-sink')) === 'phones';
  });
  await expect.poll(bar.texts).toEqual(['Phones 100%']);
  await session.run('wpctl', 'set-volume', '@DEFAULT_AUDIO_SINK@', '0.35');
  await expect.poll(bar.texts).toEqual(['Phones 35%']);
  expect(bar.stderr).toBe('');
});
