import type { PulseAudio } from 'pulseaudio.js';
import { targetPercent, type VolumeAction, type VolumeValue } from './mixer';

/** What Lintel uses of a sink or a source. */
export interface PulseDevice {
  index: number;
  name: string;
  description: string | null;
  mute: boolean;
  volume: { current: number[] };
  /** For a source, the sink whose sound it repeats. */
  monitor: { name: string | null };
}

const PA_VOLUME_NORM = 0x10000;
const PA_ERR_INVALID = 3;
const PA_ERR_NOENTITY = 5;

/** Gives `undefined` where the server has no such device. */
export async function findDevice(request: Promise<PulseDevice>): Promise<PulseDevice | undefined> {
  try {
    return await request;
  } catch (error) {
    const { code } = error as { code?: unknown };
    if (code === PA_ERR_NOENTITY || code === PA_ERR_INVALID) return undefined;
    throw error;
  }
}

function average(channels: number[]): number {
  return channels.reduce((sum, volume) => sum + volume, 0) / Math.max(channels.length, 1);
}

export function volumeOf({ volume, mute, description }: PulseDevice): VolumeValue {
  return {
    percent: Math.round((average(volume.current) * 100) / PA_VOLUME_NORM),
    muted: mute,
    deviceName: description,
  };
}

export async function changeDevice(
  client: PulseAudio,
  kind: 'Sink' | 'Source',
  device: PulseDevice,
  action: VolumeAction,
): Promise<void> {
  if (action.type === 'toggle-mute') return client[`set${kind}Mute`](!device.mute, device.index);
  const target = (targetPercent(volumeOf(device).percent, action) * PA_VOLUME_NORM) / 100;
  const { current } = device.volume;
  const level = average(current);
  // Scaled, so that the balance between the channels stays.
  const channels = current.map((volume) => Math.round(level === 0 ? target : (volume * target) / level));
  return client[`set${kind}Volume`](channels, device.index);
}
