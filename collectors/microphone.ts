import type { PulseAudio } from 'pulseaudio.js';
import type { Collector } from './collector';
import { absent, ok, type Reading } from './reading';
import type { VolumeAction, VolumeValue } from './volume/mixer';
import { changeDevice, chooseDevice, isReal, volumeOf, type PulseDevice } from './volume/pulse-devices';
import { pulseProbe } from './volume/pulse-probe';
import { isProgramActive, PA_INVALID_INDEX, programName, type PulseStream } from './volume/pulse-streams';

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
type Playback = PulseStream & { sink: number };

/** The sources through which a microphone's sound comes, from the last back to the microphone itself. */
type Route = PulseDevice[];

interface Survey {
  microphones: PulseDevice[];
  defaultSource: string;
  shown: { device: PulseDevice; route: Route } | undefined;
  recordings: Recording[];
}

export const microphone: Collector<MicrophoneValue, MicrophoneParams, MicrophoneAction> = (
  system,
  { source },
  changed,
) => {
  const missing = `the sound server has no microphone${source === undefined ? '' : ` ${source}`}`;
  return pulseProbe(system, changed, {
    facilities: ['source', 'source_output', 'sink_input', 'server'],
    async read(client): Promise<Reading<MicrophoneValue>> {
      const { microphones, defaultSource, shown, recordings } = await survey(client, source);
      if (!shown) return absent(missing);
      return ok({
        ...volumeOf(shown.device),
        muted: isMuted(shown.route),
        source: shown.device.name,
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
      const unmutes = action.type === 'toggle-mute' && isMuted(shown.route);
      for (const device of unmutes ? shown.route.filter(({ mute }) => mute) : [shown.device])
        await changeDevice(client, 'Source', device, action);
    },
  });
};

/** A mixer's level meter is sent peaks in place of sound. PulseAudio says so in one way, and PipeWire in two. */
function isLevelMeter({ resampleMethod, properties }: PulseStream): boolean {
  const isSet = (name: string): boolean => properties.get(name) === 'true';
  return resampleMethod === 'peaks' || isSet('resample.peaks') || isSet('stream.monitor');
}

/** Every output has a source too, its monitor, which repeats what it plays. */
const isMicrophone = (source: PulseDevice): boolean => source.monitor.name === null;
const isMuted = (route: Route): boolean => route.some(({ mute }) => mute);

/** What the devices and streams of one loopback or filter have in common. A program's stream belongs to none. */
function filterOf(part: PulseDevice | PulseStream): string | number | undefined {
  const isOfModule =
    part.module !== PA_INVALID_INDEX && !('client' in part && part.client !== PA_INVALID_INDEX);
  return part.properties.get('node.link-group') ?? (isOfModule ? part.module : undefined);
}

/** Gives a function that follows a source back to each microphone that feeds it. */
function routeFinder(
  sources: PulseDevice[],
  recordings: Recording[],
  playbacks: Playback[],
): (source: PulseDevice) => Route[] {
  const partsWith = <Part extends PulseDevice | PulseStream>(
    one: PulseDevice | PulseStream,
    parts: Part[],
  ): Part[] => parts.filter((part) => filterOf(one) !== undefined && filterOf(part) === filterOf(one));
  const recordedFor = (part: PulseDevice | PulseStream): PulseDevice[] =>
    partsWith(part, recordings).flatMap((stream) =>
      sources.filter(({ index }) => index === stream.source && !stream.muted),
    );

  function feedersOf(source: PulseDevice): PulseDevice[] {
    if (isMicrophone(source)) return recordedFor(source);
    const played = playbacks.filter(({ sink, muted }) => sink === source.monitor.index && !muted);
    return played.flatMap((stream) => {
      // An echo canceller plays what its own sink is sent, and not what it records.
      const ownSinks = partsWith(stream, sources).filter((each) => !isMicrophone(each));
      return ownSinks.length > 0 ? ownSinks : recordedFor(stream);
    });
  }

  function routesTo(source: PulseDevice, passed: Route): Route[] {
    if (passed.includes(source)) return [];
    const route = [...passed, source];
    const routes = feedersOf(source).flatMap((feeder) => routesTo(feeder, route));
    // A virtual source may have a feeder that the server does not list, so it counts as a microphone itself.
    return routes.length === 0 && isMicrophone(source) ? [route] : routes;
  }
  return (source) => routesTo(source, []);
}

async function survey(client: PulseAudio, named: string | undefined): Promise<Survey> {
  const [{ defaultSource }, allSources, streams, playbacks] = await Promise.all([
    client.getServerInfo(),
    client.getAllSources() as unknown as Promise<PulseDevice[]>,
    client.getSourceOutputList() as unknown as Promise<Recording[]>,
    client.getSinkInputList() as unknown as Promise<Playback[]>,
  ]);
  const routesTo = routeFinder(allSources, streams, playbacks);
  const active = streams.filter((stream) => isProgramActive(stream) && !isLevelMeter(stream));
  const isCounted = (source: PulseDevice): boolean =>
    isMicrophone(source) && isReal(source) && (named === undefined || source.name === named);
  const choices = allSources.flatMap((source) => {
    const recordings = active.filter((stream) => stream.source === source.index);
    const isChosen = source.name === (named ?? defaultSource);
    if (recordings.length === 0 && !isChosen && !isCounted(source)) return [];
    return routesTo(source).flatMap((whole) => {
      const device = whole.find(isCounted);
      if (!device) return [];
      const route = named === undefined ? whole : whole.slice(whole.indexOf(device));
      // One that is being heard comes before the default, or the block would say "muted" during a call on a headset.
      const weight = isMuted(route) ? 1 : 2;
      return {
        device,
        route,
        recordings,
        rank: weight * ((recordings.length > 0 ? 4 : 0) + (isChosen ? 1 : 0)),
      };
    });
  });
  return {
    microphones: allSources.filter((source) => isMicrophone(source) && isReal(source)),
    defaultSource,
    shown: choices.toSorted((a, b) => b.rank - a.rank)[0],
    recordings: choices.flatMap(({ recordings }) => recordings),
  };
}
