import type { Collector } from '../collector';
import { absent } from '../reading';
import type { System } from '../../system/system';
import { openAlsaMixer, type AlsaAddress } from './alsa-mixer';
import { eventedProbe } from './evented-probe';
import type { Mixer, VolumeAction, VolumeValue } from './mixer';
import { openPulseMixer } from './pulse-mixer';

export type { VolumeAction, VolumeValue };

export interface VolumeParams {
  /** `default`, `pulse`, `pulse:INDEX`, `pulse:NAME`, or an ALSA device such as `hw:0`. */
  device?: string;
  /** While the sink that `device` names is missing, the default sink stands in. */
  fallsBack?: true;
  /** The ALSA control; `Master` and 0 if unset. */
  mixer?: string;
  mixerIndex?: number;
}

export const volume: Collector<VolumeValue, VolumeParams, VolumeAction> = (system, params, changed) => {
  const { device = 'default', mixer = 'Master', mixerIndex: index = 0, fallsBack } = params;
  return eventedProbe(system.time, changed, (onEvent) => {
    if (/^pulse/i.test(device)) return openPulseMixer(system, sinkIn(device), onEvent, fallsBack);
    if (/^default$/i.test(device))
      return openDefaultMixer(system, { device: 'default', mixer, index }, onEvent);
    return openAlsaMixer(system, { device, mixer, index }, onEvent);
  });
};

/** The sink that a device names, or nothing for the default one. */
export function sinkIn(device: string): string | number | undefined {
  const sink = /^pulse:(.+)/is.exec(device)?.[1];
  return sink !== undefined && /^\d+$/.test(sink) ? Number(sink) : sink;
}

/** The sound server's default sink while there is one, and ALSA's default device otherwise. */
function openDefaultMixer(system: System, address: AlsaAddress, changed: () => void): Mixer {
  const pulse = openPulseMixer(system, undefined, changed);
  let alsa: Mixer | undefined;
  let closed = false;
  return {
    async read() {
      const fromPulse = await pulse.read();
      if (fromPulse.status !== 'absent' || closed) {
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
