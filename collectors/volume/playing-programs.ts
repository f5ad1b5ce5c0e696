import type { PulseAudio } from 'pulseaudio.js';
import type { Collector, NoParams } from '../collector';
import { ok } from '../reading';
import type { VolumeAction } from './mixer';
import { changedVolumes, percentOf } from './pulse-devices';
import { pulseProbe } from './pulse-probe';
import { isProgramActive, programName, streamText, type PulseStream } from './pulse-streams';

export interface PlayingProgram {
  /** It outlasts the streams, which a player may open anew for each track. */
  id: string;
  name: string;
  /** What it plays, if it has one stream and says so. */
  title: string | null;
  /** Of its loudest channel. */
  percent: number;
  muted: boolean;
}

/** `program` is an `id`, or a name, which stands for all programs that have it. */
export type ProgramAction = { program: string } & VolumeAction;

type Streams = [PulseStream, ...PulseStream[]];

/** What browsers and sound libraries call any stream. */
const STOCK_TITLE = /^((alsa |audio |simple )?(playback|stream|playback ?stream|output)|audiostream)$/i;

/** The programs that play sound now, each with its own volume. */
export const playingPrograms: Collector<{ programs: PlayingProgram[] }, NoParams, ProgramAction> = (
  system,
  _params,
  changed,
) =>
  pulseProbe(system, changed, {
    facilities: ['sink_input'],
    read: async (client) => ok({ programs: [...(await streamsByProgram(client))].map(describe) }),
    act,
  });

async function streamsByProgram(client: PulseAudio): Promise<Map<string, Streams>> {
  const programs = new Map<string, Streams>();
  for (const stream of (await client.getSinkInputList()) as unknown as PulseStream[]) {
    // A chime's slider would be gone before it could be reached.
    const isChime = /^(event|notification)$/i.test(stream.properties.get('media.role') ?? '');
    if (!isProgramActive(stream) || !stream.writableVolume || isChime) continue;
    const id = `${programName(stream)}:${streamText(stream, 'application.process.id') ?? stream.client}`;
    programs.set(id, [stream, ...(programs.get(id) ?? [])]);
  }
  return programs;
}

function levelOf(streams: PulseStream[]): Pick<PlayingProgram, 'percent' | 'muted'> {
  return {
    percent: percentOf(
      streams.flatMap(({ volume }) => volume),
      'loudest',
    ),
    muted: streams.every(({ muted }) => muted),
  };
}

function describe([id, streams]: [string, Streams]): PlayingProgram {
  const name = programName(streams[0]);
  const title = streams.length === 1 ? streamText(streams[0], 'media.name') : undefined;
  return {
    id,
    name,
    title: title && title !== name && !STOCK_TITLE.test(title) ? title : null,
    ...levelOf(streams),
  };
}

async function act(client: PulseAudio, action: ProgramAction): Promise<void> {
  const isMeant = ([id, [stream]]: [string, Streams]): boolean =>
    id === action.program || programName(stream).toLowerCase() === action.program.toLowerCase();
  const streams = [...(await streamsByProgram(client))].filter(isMeant).flatMap(([, own]) => own);
  if (streams.length === 0) throw new Error(`${action.program} plays no sound`);
  if (action.type === 'toggle-mute') {
    const { muted } = levelOf(streams);
    await Promise.all(streams.map(({ index }) => client.setSinkInputMute(index, !muted)));
    return;
  }
  // They move as the channels of one control, so a tab that is quieter than the browser's loudest stays so.
  const volumes = changedVolumes(
    `program ${action.program}`,
    streams.flatMap(({ volume }) => volume),
    'loudest',
    action,
  );
  await Promise.all(
    streams.map(({ index, volume }) => client.setSinkInputVolume(index, volumes.splice(0, volume.length))),
  );
}
