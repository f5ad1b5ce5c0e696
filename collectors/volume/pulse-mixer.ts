import type { PulseAudio } from 'pulseaudio.js';
import { absent, ok } from '../reading';
import type { System } from '../../system/system';
import type { Mixer } from './mixer';
import { changeDevice, findDevice, volumeOf, type PulseDevice } from './pulse-devices';
import { holdPulseServer } from './pulse-server';

/** A sink by index or name, or the default one. With `fallsBack`, the default one also stands in for a missing one. */
export function openPulseMixer(
  system: System,
  sink: string | number | undefined,
  changed: () => void,
  fallsBack = false,
): Mixer {
  const { resource: server, release } = holdPulseServer(system, ['sink', 'server'], changed);
  const noSink =
    sink === undefined ? 'the sound server has no output' : `the sound server has no sink ${sink}`;
  const findSink = async (client: PulseAudio): Promise<PulseDevice | undefined> =>
    (await findDevice(client.getSinkInfo(sink))) ??
    (fallsBack ? findDevice(client.getSinkInfo()) : undefined);
  return {
    async read() {
      const device = await server.use(findSink);
      if (device === null) return absent('no sound server');
      return device ? ok(volumeOf(device)) : absent(noSink);
    },
    async act(action) {
      await server.use(async (client) => {
        const device = await findSink(client);
        if (!device) throw new Error(noSink);
        await changeDevice(client, 'Sink', device, action);
      });
    },
    close: release,
  };
}
