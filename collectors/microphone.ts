import type { PulseAudio } from 'pulseaudio.js';
import type { Collector } from './collector';
import { absent, ok, type Reading } from './reading';
import type { VolumeAction, VolumeValue } from './volume/mixer';
import { changeDevice, chooseDevice, isMicrophone, volumeOf, type PulseDevice } from './volume/pulse-devices';
import { pulseProbe } from './volume/pulse-probe';
import { isProgramActive, programName, type PulseStream } from './volume/pulse-streams';

export interface MicrophoneValue extends VolumeValue {
  /** The name of the source whose volume this is. */
  source: string;
  /** The names of the programs that record, each once and sorted. */
  recorders: string[];
  inputs: { name: string; description: string; isDefault: boolean }[];
}

export interface MicrophoneParams {
  /** A source's name. Without one, all microphones count. */
  source?: string;
}

export type MicrophoneAction = VolumeAction | { type: 'choose-input'; name: string };

type Recording = PulseStream & { source: number };

interface Survey {
  microphones: PulseDevice[];
  defaultSource: string;
  shown: PulseDevice | undefined;
  recordings: Recording[];
}

export const microphone: Collector<MicrophoneValue, MicrophoneParams, MicrophoneAction> = (
  system,
  { source },
  changed,
) => {
  const missing = `the sound server has no microphone${source === undefined ? '' : ` ${source}`}`;
  return pulseProbe(system, changed, {
    facilities: ['source', 'source_output', 'server'],
    async read(client): Promise<Reading<MicrophoneValue>> {
      const { microphones, defaultSource, shown, recordings } = await survey(client, source);
      if (!shown) return absent(missing);
      return ok({
        ...volumeOf(shown),
        source: shown.name,
        recorders: [...new Set(recordings.map(programName))].toSorted(),
        inputs: microphones.map(({ name, description }) => ({
          name,
          description: description ?? name,
          isDefault: name === defaultSource,
        })),
      });
    },
    async act(client, action: MicrophoneAction) {
      if (action.type === 'choose-input') return chooseDevice(client, 'Source', action.name);
      const { shown } = await survey(client, source);
      if (!shown) throw new Error(missing);
      return changeDevice(client, 'Source', shown, action);
    },
  });
};

/** A mixer's level meter is sent peaks in place of sound. PulseAudio says so in one way, and PipeWire in two. */
function isLevelMeter({ resampleMethod, properties }: PulseStream): boolean {
  const isSet = (name: string): boolean => properties.get(name) === 'true';
  return resampleMethod === 'peaks' || isSet('resample.peaks') || isSet('stream.monitor');
}

async function survey(client: PulseAudio, source: string | undefined): Promise<Survey> {
  const [{ defaultSource }, sources, streams] = await Promise.all([
    client.getServerInfo(),
    client.getAllSources() as unknown as Promise<PulseDevice[]>,
    client.getSourceOutputList() as unknown as Promise<Recording[]>,
  ]);
  const microphones = sources.filter(isMicrophone);
  const counted = microphones.filter(({ name }) => source === undefined || name === source);
  const recordings = streams.filter(
    (stream) =>
      isProgramActive(stream) &&
      !isLevelMeter(stream) &&
      counted.some(({ index }) => index === stream.source),
  );
  // One that is being heard comes before the default, or the block would say "muted" during a call on a headset.
  const rank = ({ index, name, mute }: PulseDevice): number => {
    const isRecorded = recordings.some((stream) => stream.source === index);
    return (isRecorded ? (mute ? 2 : 4) : 0) + (name === defaultSource ? 1 : 0);
  };
  const [shown] = counted.toSorted((a, b) => rank(b) - rank(a));
  return { microphones, defaultSource, shown, recordings };
}
