import type { PulseAudio } from 'pulseaudio.js';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import type { System } from '../../system/system';
import type { AlsaAddress } from './alsa-control';
import { openAlsaMixer } from './alsa-mixer';
import { eventedProbe } from './evented-probe';
import type { Figure, Mixer, VolumeAction, VolumeValue } from './mixer';
import { changeDevice, findDevice, volumeOf, type PulseDevice } from './pulse-devices';
import { holdPulseServer } from './pulse-server';

export type { VolumeAction, VolumeValue };

export interface VolumeParams {
  /** `default`, `pulse`, `pulse:INDEX`, `pulse:NAME`, or an ALSA device such as `hw:0`. */
  device?: string;
  /** While the sink that `device` names is missing, the default sink stands in. */
  fallsBack?: true;
  /** The ALSA control; `Master` and 0 if unset. */
  mixer?: string;
  mixerIndex?: number;
  /** If unset, the mean of a sink's channels and the first of an ALSA control's, as in i3status. */
  channels?: Figure;
  /** An ALSA control's percentage counts raw steps. */
  isLinear?: true;
}

const NO_SERVER = 'no sound server';

export const volume: Collector<VolumeValue, VolumeParams, VolumeAction> = (system, params, changed) => {
  const {
    device = 'default',
    mixer = 'Master',
    mixerIndex: index = 0,
    channels: figure = 'first',
    isLinear = false,
  } = params;
  const control = { mixer, index, figure, isLinear };
  return eventedProbe(system.time, changed, (onEvent) => {
    if (/^pulse/i.test(device)) return openPulseMixer(system, sinkIn(device), onEvent, params);
    if (/^default$/i.test(device))
      return openDefaultMixer(system, { ...control, device: 'default' }, onEvent, params);
    return openAlsaMixer(system, { ...control, device }, onEvent);
  });
};

/** The sink that a device names, or nothing for the default one. */
export function sinkIn(device: string): string | number | undefined {
  const sink = /^pulse:(.+)/is.exec(device)?.[1];
  return sink !== undefined && /^\d+$/.test(sink) ? Number(sink) : sink;
}

/** A sink by index or name, or the default one. With `fallsBack`, the default one also stands in for a missing one. */
export function openPulseMixer(
  system: System,
  sink: string | number | undefined,
  changed: () => void,
  { fallsBack, channels }: VolumeParams = {},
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
      if (device === null) return absent(NO_SERVER);
      return device ? ok(volumeOf(device, channels)) : absent(noSink);
    },
    async act(action) {
      await server.use(async (client) => {
        const device = await findSink(client);
        if (!device) throw new Error(noSink);
        await changeDevice(client, 'Sink', device, action, channels);
      });
    },
    close: release,
  };
}

/** The default sink while there is a server, to which ALSA's default device only leads; otherwise that device. */
function openDefaultMixer(
  system: System,
  address: AlsaAddress,
  changed: () => void,
  params: VolumeParams,
): Mixer {
  const pulse = openPulseMixer(system, undefined, changed, params);
  let alsa: Mixer | undefined;
  let closed = false;
  return {
    async read() {
      const fromPulse = await pulse.read();
      if (fromPulse.status !== 'absent' || fromPulse.reason !== NO_SERVER || closed) {
        alsa?.close();
        alsa = undefined;
        return fromPulse;
      }
      const fromAlsa = await (alsa ??= openAlsaMixer(system, address, changed)).read();
      return fromAlsa.status === 'absent' ? absent(`${fromPulse.reason} and ${fromAlsa.reason}`) : fromAlsa;
    },
    act: (action) => (alsa ?? pulse).act(action),
    close() {
      closed = true;
      pulse.close();
      alsa?.close();
    },
  };
}
