import type { PulseAudio } from 'pulseaudio.js';
import {
  changedChannels,
  FIGURES,
  type Figure,
  type LevelChange,
  type VolumeAction,
  type VolumeValue,
} from './mixer';
import type { PulseProperties } from './pulse-server';

/** What Lintel uses of a sink or a source. */
export interface PulseDevice {
  index: number;
  name: string;
  description: string | null;
  mute: boolean;
  volume: { current: number[] };
  /** For a source, the sink whose sound it repeats. */
  monitor: { index: number; name: string | null };
  module: number;
  properties: PulseProperties;
}

const PA_VOLUME_NORM = 0x10000;
const PA_ERR_INVALID = 3;
const PA_ERR_NOENTITY = 5;

function isNoSuchDevice(error: unknown): boolean {
  const { code } = error as { code?: unknown };
  return code === PA_ERR_NOENTITY || code === PA_ERR_INVALID;
}

/** While there is no real device, the server puts one in its place that nobody can hear. */
export function isReal({ name, description }: PulseDevice): boolean {
  return !/^auto_null($|\.)/.test(name) && description !== 'Dummy Output';
}

/** Gives `undefined` where the server has no such device. */
export async function findDevice(request: Promise<PulseDevice>): Promise<PulseDevice | undefined> {
  try {
    const device = await request;
    return isReal(device) ? device : undefined;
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

const toPercent = (volume: number): number => (volume * 100) / PA_VOLUME_NORM;

export function percentOf(volumes: number[], figure: Figure): number {
  return Math.round(toPercent(FIGURES[figure](volumes)));
}

export function changedVolumes(
  control: string,
  volumes: number[],
  figure: Figure,
  change: LevelChange,
): number[] {
  const percents = changedChannels(control, volumes.map(toPercent), figure, change);
  return percents.map((percent) => Math.round((percent * PA_VOLUME_NORM) / 100));
}

export function volumeOf({ volume, mute, description }: PulseDevice, figure: Figure = 'mean'): VolumeValue {
  return { percent: percentOf(volume.current, figure), muted: mute, deviceName: description };
}

export async function changeDevice(
  client: PulseAudio,
  kind: 'Sink' | 'Source',
  { index, name, mute, volume }: PulseDevice,
  action: VolumeAction,
  figure: Figure = 'mean',
): Promise<void> {
  if (action.type === 'toggle-mute') return client[`set${kind}Mute`](!mute, index);
  return client[`set${kind}Volume`](changedVolumes(`${kind} ${name}`, volume.current, figure, action), index);
}
