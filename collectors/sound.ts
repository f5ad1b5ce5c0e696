import type { PulseAudio } from 'pulseaudio.js';
import type { Collector, NoParams } from './collector';
import { absent, ok } from './reading';
import { eventedProbe } from './volume/evented-probe';
import type { VolumeValue } from './volume/mixer';
import { changeDevice, findDevice, volumeOf, type PulseDevice } from './volume/pulse-devices';
import { holdPulseServer } from './volume/pulse-server';

/** The sound server's outputs and its default microphone. */
export interface SoundValue {
  outputs: { name: string; description: string; isDefault: boolean; volume: VolumeValue }[];
  microphone: { description: string; percent: number; muted: boolean } | null;
}

export type SoundAction =
  | { type: 'choose-output'; name: string }
  | { type: 'set-microphone'; percent: number }
  | { type: 'toggle-microphone' };

export const sound: Collector<SoundValue, NoParams, SoundAction> = (system, _params, changed) =>
  eventedProbe(system.time, changed, (onEvent) => {
    const { resource: server, release } = holdPulseServer(system, ['sink', 'source', 'server'], onEvent);
    return {
      async read() {
        const value = await server.use(readDevices);
        return value ? ok(value) : absent('no sound server');
      },
      act: async (action) => void (await server.use((client) => act(client, action))),
      close: release,
    };
  });

async function findMicrophone(client: PulseAudio): Promise<PulseDevice | undefined> {
  const source = await findDevice(client.getSourceInfo());
  // Without a microphone, the default source is an output's monitor.
  return source?.monitor.name === null ? source : undefined;
}

async function readDevices(client: PulseAudio): Promise<SoundValue> {
  const [{ defaultSink }, sinks, source] = await Promise.all([
    client.getServerInfo(),
    client.getAllSinks(),
    findMicrophone(client),
  ]);
  const outputs = (sinks as unknown as PulseDevice[]).map((sink) => ({
    name: sink.name,
    description: sink.description ?? sink.name,
    isDefault: sink.name === defaultSink,
    volume: volumeOf(sink),
  }));
  if (!source) return { outputs, microphone: null };
  const { percent, muted, deviceName } = volumeOf(source);
  return { outputs, microphone: { description: deviceName ?? source.name, percent, muted } };
}

async function act(client: PulseAudio, action: SoundAction): Promise<void> {
  if (action.type === 'choose-output') return client.setDefaultSink(action.name);
  const microphone = await findMicrophone(client);
  if (!microphone) throw new Error('there is no microphone');
  const isToggle = action.type === 'toggle-microphone';
  return changeDevice(
    client,
    'Source',
    microphone,
    isToggle ? { type: 'toggle-mute' } : { type: 'set', percent: action.percent },
  );
}
