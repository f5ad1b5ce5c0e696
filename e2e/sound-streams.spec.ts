import { once } from 'node:events';
import { PulseAudio } from 'pulseaudio.js';
import { PA_COMMAND, SelectByIndex } from 'pulseaudio.js/dist/command.js';
import { CollectorService } from '../collectors/service';
import { readCookie } from '../collectors/volume/pulse-address';
import { openSystem } from '../system/system';
import { until } from './testbed';
import { SOUND_SERVERS } from './testbed/pipewire';
import { addMicrophone, play, record } from './testbed/sound';
import { expect, test as base } from './fixtures';

const MONO = { format: 3, rate: 8000, channels: 1 };

const test = base.extend<{ watch }>({
  /** Runs a collector in this process, on events alone. */
  watch: async ({ session }, use) => {
    const environment = process.env;
    process.env = session.env;
    const service = new CollectorService(openSystem());
    const watches: any[] = [];
    await use((name, params = {}) => {
      const watch: any = service.watch(name, params, Infinity);
      watches.push(watch);
      return Object.assign(watch, { value: () => watch.reading?.value ?? watch.reading?.reason });
    });
    for (const watch of watches) watch.close();
    process.env = environment;
  },
});

async function connectAs(session, name) {
  const client = new PulseAudio({ name }, readCookie(session.env), `${session.home}/run/pulse/native`);
  client.on('error', () => {});
  await client.connect();
  return client;
}

function cork(client, stream, isCorked) {
  const command = new SelectByIndex(PA_COMMAND.CORK_RECORD_STREAM, stream.index);
  command.addBool(isCorked);
  return client._invoke(command);
}

const load = (session, module) => session.run('pactl', 'load-module', ...`module-${module}`.split(' '));
const quietly = (stream) => stream.on('error', () => {});
const count = async (session, what) =>
  (await session.run('pactl', 'list', 'short', what)).split('\n').filter(Boolean).length;

for (const [name, startServer] of Object.entries(SOUND_SERVERS))
  test.describe(name, () => {
    test('only a program that hears a microphone counts as recording', async ({ session, watch }) => {
      await startServer(session);
      const microphone = watch('microphone');
      await expect.poll(microphone.value).toBe('the sound server has no microphone');
      await addMicrophone(session, 'Desk');
      await expect.poll(microphone.value).toMatchObject({ deviceName: 'Desk', percent: 100, recorders: [] });

      await load(session, 'null-sink sink_name=music');
      record(session, 'Visualiser', 'music.monitor');
      await session.run('pactl', 'load-module', 'module-loopback', 'source=desk', 'sink=speakers');
      await session.run('pactl', 'load-module', 'module-remap-source', 'master=desk', 'source_name=filter');
      const meter = await connectAs(session, 'Meter');
      const peaks = { sampleSpec: { format: 5, rate: 25, channels: 1 }, name: 'desk', peakDetect: true };
      quietly(await meter.createRecordStream({ ...peaks, properties: { media: { name: 'level' } } }));
      const phone = await connectAs(session, 'Phone');
      const onHold = {
        sampleSpec: MONO,
        name: 'desk',
        corked: true,
        properties: { media: { name: 'call' } },
      };
      const call = quietly(await phone.createRecordStream(onHold));
      await until('all the streams', async () => (await count(session, 'source-outputs')) === 5);
      const recorders = () => microphone.value().recorders;
      const twins = [0, 1].map(() => record(session, 'ALSA plug-in [audacity]', 'filter'));
      await expect.poll(recorders).toEqual(['audacity']);

      await cork(phone, call, false);
      await expect.poll(recorders).toEqual(['Phone', 'audacity']);
      for (const twin of twins) twin.kill();
      await cork(phone, call, true);
      await expect.poll(recorders).toEqual([]);

      if (name !== 'PipeWire') return;
      session.spawn('pw-loopback', ['--capture=desk']);
      await until('the loopback', async () => (await count(session, 'source-outputs')) === 6);
      const native = session.spawn('pw-record', ['--target=desk', '/dev/null']);
      await expect.poll(recorders).toEqual(['pw-record']);
      native.kill('SIGKILL');
      await expect.poll(recorders).toEqual([]);
    });

    test('a microphone is followed through loopbacks, monitors and filters', async ({ session, watch }) => {
      await startServer(session);
      await addMicrophone(session, 'Desk');
      await load(session, 'null-sink sink_name=mix');
      await load(session, 'remap-sink master=mix sink_name=effects');
      await load(session, 'remap-source master=mix.monitor source_name=clean');
      const [any, desk] = [{}, { source: 'desk' }].map((params) => watch('microphone', params));
      const call = record(session, 'Call', 'mix.monitor');
      await until('the call', async () => (await count(session, 'source-outputs')) === 2);
      await load(session, 'loopback source=desk sink=effects');
      for (const { value } of [any, desk])
        await expect.poll(value).toMatchObject({ source: 'desk', muted: false, recorders: ['Call'] });

      const [, loopback] = /(\d+)\t.*$/.exec(await session.run('pactl', 'list', 'short', 'sink-inputs'))!;
      await session.run('pactl', 'set-sink-input-mute', loopback, '1');
      await expect.poll(any.value).toMatchObject({ recorders: [] });
      await session.run('pactl', 'set-sink-input-mute', loopback, '0');
      await expect.poll(any.value).toMatchObject({ recorders: ['Call'] });

      call.kill();
      record(session, 'Memo', 'clean');
      await expect.poll(any.value).toMatchObject({ source: 'clean', muted: false, recorders: ['Memo'] });
      await session.run('pactl', 'set-source-mute', 'desk', '1');
      await expect.poll(any.value).toMatchObject({ source: 'clean', muted: true, recorders: ['Memo'] });
      await any.act({ type: 'toggle-mute' });
      await expect.poll(desk.value).toMatchObject({ muted: false, recorders: ['Memo'] });

      // A second microphone is heard although the first is muted, and a circle leads nowhere.
      await session.run('pactl', 'set-source-mute', 'desk', '1');
      await expect.poll(any.value).toMatchObject({ muted: true });
      await addMicrophone(session, 'Headset');
      await load(session, 'loopback source=headset sink=mix');
      await load(session, 'loopback source=mix.monitor sink=speakers');
      await load(session, 'loopback source=speakers.monitor sink=mix');
      await expect.poll(any.value).toMatchObject({ source: 'clean', muted: false });
    });

    test('no channel of a microphone or a program goes past the limit', async ({ session, watch }) => {
      await startServer(session);
      await addMicrophone(session, 'Desk');
      play(session, 'Radio', 'News');
      const [microphone, playing] = [watch('microphone'), watch('playing_programs')];
      await expect.poll(() => playing.value()?.programs).toHaveLength(1);
      const [stream] = (await session.run('pactl', 'list', 'short', 'sink-inputs')).split('\t');
      const levels = async (...args) => (await session.run('pactl', ...args)).match(/\d+%(?= \/)/g);
      await session.run('pactl', 'set-source-volume', 'desk', '30%', '60%');
      await session.run('pactl', 'set-sink-input-volume', stream, '30%', '60%');
      await expect.poll(() => playing.value().programs[0].percent).toBeLessThan(100);
      await expect.poll(() => microphone.value().percent).toBe(45);
      await microphone.act({ type: 'set', percent: 100 });
      await playing.act({ type: 'set', program: 'Radio', percent: 120 });
      await expect.poll(() => levels('get-source-volume', 'desk')).toEqual(['50%', '100%']);
      await expect.poll(() => levels('list', 'sink-inputs')).toEqual(['50%', '100%']);
    });

    test('the microphone that is heard comes before a muted default', async ({ session, watch }) => {
      const server = await startServer(session);
      await addMicrophone(session, 'Desk');
      await addMicrophone(session, 'Headset');
      const [any, desk, none] = [{}, { source: 'desk' }, { source: 'x' }].map((p) => watch('microphone', p));
      watch('volume');
      await expect(any.act({ type: 'choose-input', name: 'x' })).rejects.toThrow('has no source "x"');
      await any.act({ type: 'choose-input', name: 'desk' });
      await expect.poll(() => any.value()?.inputs?.find((input) => input.isDefault)?.name).toBe('desk');
      await any.act({ type: 'toggle-mute' });
      await expect.poll(any.value).toMatchObject({ source: 'desk', muted: true });
      expect(none.value()).toBe('the sound server has no microphone x');
      expect((await session.run('pactl', 'list', 'clients')).match(/name = "Lintel"/g)).toHaveLength(1);

      const call = record(session, 'Call', 'headset');
      await expect.poll(any.value).toMatchObject({ source: 'headset', muted: false, recorders: ['Call'] });
      expect(desk.value()).toMatchObject({ source: 'desk', muted: true, recorders: [] });
      await any.act({ type: 'set', percent: 40 });
      await expect.poll(() => session.run('pactl', 'get-source-volume', 'headset')).toContain(' 40% ');
      record(session, 'Memo', 'desk');
      await expect.poll(any.value).toMatchObject({ source: 'headset', recorders: ['Call', 'Memo'] });
      call.kill();
      for (const { value } of [any, desk])
        await expect.poll(value).toMatchObject({ source: 'desk', muted: true, recorders: ['Memo'] });

      server.kill('SIGKILL');
      await once(server, 'exit');
      await expect.poll(any.value).toBe('no sound server');
      await expect(any.act({ type: 'toggle-mute' })).rejects.toThrow('there is no sound server');
    });

    test('each playing program has one volume, whatever its streams', async ({ session, watch }) => {
      await startServer(session);
      const volume = watch('volume');
      await expect.poll(volume.value).toMatchObject({ percent: 100 });
      // It joins a connection that has not subscribed to streams.
      const playing = watch('playing_programs');
      const programs = () => playing.value()?.programs;
      await expect.poll(programs).toEqual([]);
      await session.run('pactl', 'load-module', 'module-loopback', 'source=speakers.monitor');
      play(session, 'Chime', 'bell', '--property=media.role=event');
      await until('the streams', async () => (await count(session, 'sink-inputs')) === 2);
      const radio = play(session, 'Radio', 'News', '--property=__proto__.leak=1');
      await expect.poll(programs).toMatchObject([{ name: 'Radio', title: 'News', percent: 100 }]);
      expect({}).not.toHaveProperty('leak');
      radio.kill();

      await expect.poll(programs).toEqual([]);
      for (const tab of ['One', 'Two']) play(session, 'Browser', tab, '--property=application.process.id=7');
      await expect.poll(programs).toMatchObject([{ name: 'Browser', title: null }]);
      const [, lastStream] = /(\d+)\t.*$/.exec(await session.run('pactl', 'list', 'short', 'sink-inputs'))!;
      await session.run('pactl', 'set-sink-input-volume', lastStream, '50%');
      const levels = async () =>
        (await session.run('pactl', 'list', 'sink-inputs'))
          .split('Sink Input')
          .filter((stream) => stream.includes('Browser'))
          .map((stream) => `${/\d+%/.exec(stream)} ${/Mute: \w+/.exec(stream)}`)
          .toSorted();
      await expect.poll(levels).toEqual(['100% Mute: no', '50% Mute: no']);
      await expect.poll(programs).toMatchObject([{ name: 'Browser', title: null, percent: 100 }]);
      const [{ id }] = programs();
      await playing.act({ type: 'set', program: id, percent: 60 });
      await playing.act({ type: 'toggle-mute', program: 'browser' });
      await expect.poll(levels).toEqual(['30% Mute: yes', '60% Mute: yes']);
      await expect.poll(programs).toMatchObject([{ percent: 60, muted: true }]);
      await expect(playing.act({ type: 'toggle-mute', program: 'gone' })).rejects.toThrow(
        'gone plays no sound',
      );
    });
  });
