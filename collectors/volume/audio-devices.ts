import type { PulseAudio } from 'pulseaudio.js';
import type { Collector, NoParams } from '../collector';
import { ok } from '../reading';
import type { VolumeValue } from './mixer';
import {
  changeDevice,
  chooseDevice,
  findDevice,
  isMicrophone,
  volumeOf,
  type PulseDevice,
} from './pulse-devices';
import { pulseProbe } from './pulse-probe';

/** The sound server's outputs and its default microphone. */
export interface AudioDevices {
  outputs: { name: string; description: string; isDefault: boolean; volume: VolumeValue }[];
  microphone: { description: string; percent: number; muted: boolean } | null;
}

export type DeviceAction =
  | { type: 'choose-output'; name: string }
  | { type: 'set-microphone'; percent: number }
  | { type: 'toggle-microphone' };

export const audioDevices: Collector<AudioDevices, NoParams, DeviceAction> = (system, _params, changed) =>
  pulseProbe(system, changed, {
    facilities: ['sink', 'source', 'server'],
    read: async (client) => ok(await readDevices(client)),
    act,
  });

async function findMicrophone(client: PulseAudio): Promise<PulseDevice | undefined> {
  const source = await findDevice(client.getSourceInfo());
  // Without a microphone, the default source is an output's monitor.
  return source && isMicrophone(source) ? source : undefined;
}

async function readDevices(client: PulseAudio): Promise<AudioDevices> {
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

async function act(client: PulseAudio, action: DeviceAction): Promise<void> {
  if (action.type === 'choose-output') return chooseDevice(client, 'Sink', action.name);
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
