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

function isNoSuchDevice(error: unknown): boolean {
  const { code } = error as { code?: unknown };
  return code === PA_ERR_NOENTITY || code === PA_ERR_INVALID;
}

/** Gives `undefined` where the server has no such device. */
export async function findDevice(request: Promise<PulseDevice>): Promise<PulseDevice | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isNoSuchDevice(error)) return undefined;
    throw error;
  }
}

/** Makes a device the default. The server's own refusal names nothing. */
export async function chooseDevice(client: PulseAudio, kind: 'Sink' | 'Source', name: string): Promise<void> {
  try {
    await client[`setDefault${kind}`](name);
  } catch (cause) {
    if (!isNoSuchDevice(cause)) throw cause;
    throw new Error(`the sound server has no ${kind.toLowerCase()} "${name}"`, { cause });
  }
}

function average(channels: number[]): number {
  return channels.reduce((sum, volume) => sum + volume, 0) / Math.max(channels.length, 1);
}

export function percentOf(channels: number[]): number {
  return Math.round((average(channels) * 100) / PA_VOLUME_NORM);
}

/** The channels scaled to a new mean, so that the balance between them stays. */
export function channelsAt(channels: number[], percent: number): number[] {
  const target = (percent * PA_VOLUME_NORM) / 100;
  const level = average(channels);
  return channels.map((volume) => Math.round(level === 0 ? target : (volume * target) / level));
}

export function volumeOf({ volume, mute, description }: PulseDevice): VolumeValue {
  return { percent: percentOf(volume.current), muted: mute, deviceName: description };
}

/** Every output has a source too, its monitor, which repeats what it plays. */
export function isMicrophone(source: PulseDevice): boolean {
  return source.monitor.name === null;
}

export async function changeDevice(
  client: PulseAudio,
  kind: 'Sink' | 'Source',
  device: PulseDevice,
  action: VolumeAction,
): Promise<void> {
  if (action.type === 'toggle-mute') return client[`set${kind}Mute`](!device.mute, device.index);
  const { current } = device.volume;
  const channels = channelsAt(current, targetPercent(percentOf(current), action));
  return client[`set${kind}Volume`](channels, device.index);
}
