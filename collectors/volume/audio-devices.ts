import type { Collector } from '../collector';
import { ok } from '../reading';
import type { Figure, VolumeValue } from './mixer';
import { chooseDevice, isReal, volumeOf, type PulseDevice } from './pulse-devices';
import { pulseProbe } from './pulse-probe';

/** The sound server's outputs. */
export interface AudioDevices {
  outputs: { name: string; description: string; isDefault: boolean; volume: VolumeValue }[];
}

export interface DeviceAction {
  type: 'choose-output';
  name: string;
}

export const audioDevices: Collector<AudioDevices, { channels?: Figure }, DeviceAction> = (
  system,
  { channels },
  changed,
) =>
  pulseProbe(system, changed, {
    facilities: ['sink', 'server'],
    async read(client) {
      const [{ defaultSink }, sinks] = await Promise.all([client.getServerInfo(), client.getAllSinks()]);
      const outputs = (sinks as unknown as PulseDevice[]).filter(isReal).map((sink) => ({
        name: sink.name,
        description: sink.description ?? sink.name,
        isDefault: sink.name === defaultSink,
        volume: volumeOf(sink, channels),
      }));
      return ok({ outputs });
    },
    act: (client, { name }: DeviceAction) => chooseDevice(client, 'Sink', name),
  });
