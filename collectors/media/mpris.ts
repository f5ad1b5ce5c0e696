import * as v from 'valibot';
import { PROPERTIES } from '../../system/dbus/bus';
import { errorName, type Peer, type Target } from '../bus/peer';
import { propertyChanges, type ChangeSignal } from '../bus/signals';
import { oneLine } from '../one-line';

export const MPRIS = 'org.mpris.MediaPlayer2';
const PATH = '/org/mpris/MediaPlayer2';
const APPLICATION: Target = { path: PATH, interface: MPRIS };
export const PLAYER: Target = { path: PATH, interface: `${MPRIS}.Player` };

const LONGEST_TEXT = 300;
/** Live streams claim lengths of centuries. */
const LONGEST_TRACK_SECONDS = 1000 * 3600;
const STATES = ['playing', 'paused', 'stopped'] as const;
const ABILITIES = ['CanControl', 'CanPlay', 'CanPause', 'CanGoNext', 'CanGoPrevious', 'CanSeek'];

/** `Position` is left out: the specification has no signal for it, though some players send one all the time. */
export const CHANGES: ChangeSignal[] = [
  propertyChanges(PLAYER, ['PlaybackStatus', 'Metadata', 'Rate', 'Shuffle', 'LoopStatus', ...ABILITIES]),
  { ...PLAYER, member: 'Seeked' },
];

/** In the specification's words. */
export type Repeat = 'None' | 'Track' | 'Playlist';

/** What a player says of itself, without what only Lintel needs. */
export interface Playback {
  state: (typeof STATES)[number];
  title: string | null;
  artist: string | null;
  album: string | null;
  lengthSeconds: number | null;
  positionSeconds: number | null;
  shuffles: boolean;
  repeats: Repeat;
  canPlayPause: boolean;
  canGoNext: boolean;
  canGoPrevious: boolean;
  canSeek: boolean;
}

export interface Report {
  playback: Playback;
  rate: number;
  trackId: string | null;
  artUrl: string | null;
}

const tidy = (text: string): string | null => oneLine(text, LONGEST_TEXT) || null;

// Players bend every type in the specification, so a field that makes no sense is unknown and spoils no other.
const orNull = <Output>(schema: v.GenericSchema<unknown, Output>): v.GenericSchema<unknown, Output | null> =>
  v.fallback(v.nullable(schema), null);
const text = orNull(v.pipe(v.unknown(), v.string(), v.transform(tidy)));
const names = v.pipe(
  v.unknown(),
  v.transform((given) => [given].flat().filter((name) => typeof name === 'string' && name.trim())),
  v.transform((list) => tidy(list.join(', '))),
);
const seconds = orNull(
  v.pipe(
    v.unknown(),
    v.union([v.bigint(), v.number(), v.pipe(v.string(), v.digits())]),
    v.transform((microseconds) => Number(microseconds) / 1e6),
    // mpv is a little before the start in a track that it has loaded while paused.
    v.toMinValue(0),
    v.maxValue(LONGEST_TRACK_SECONDS),
  ),
);
const flag = orNull(v.pipe(v.unknown(), v.boolean()));
const string = orNull(v.pipe(v.unknown(), v.string()));

const Metadata = v.object({
  'xesam:title': text,
  'vlc:nowplaying': text,
  'xesam:album': text,
  'xesam:artist': orNull(names),
  'xesam:albumArtist': orNull(names),
  'xesam:url': string,
  'mpris:length': seconds,
  'mpris:trackid': string,
  'mpris:artUrl': string,
});

const NO_METADATA = v.parse(Metadata, {});

const Properties = v.object({
  PlaybackStatus: text,
  Metadata: v.fallback(Metadata, NO_METADATA),
  Position: seconds,
  Rate: orNull(v.pipe(v.unknown(), v.number(), v.finite())),
  Shuffle: flag,
  LoopStatus: v.fallback(v.picklist(['None', 'Track', 'Playlist']), 'None'),
  CanControl: flag,
  CanPlay: flag,
  CanPause: flag,
  CanGoNext: flag,
  CanGoPrevious: flag,
  CanSeek: flag,
});

/** For a file without tags. */
function fileName(url: string | null): string | null {
  if (!url?.startsWith('file://')) return null;
  const name = url.slice(url.lastIndexOf('/') + 1);
  try {
    return tidy(decodeURIComponent(name));
  } catch {
    return tidy(name);
  }
}

/** One property that cannot be read fails the request for all of them, so each is then asked for by itself. */
async function readProperties<Schema extends v.GenericSchema & { entries: object }>(
  peer: Peer,
  target: Target,
  schema: Schema,
): Promise<v.InferOutput<Schema>> {
  try {
    return await peer.properties(target, schema);
  } catch (error) {
    if (errorName(error) === undefined) throw error;
    const get = async (name: string): Promise<[string, unknown]> => [
      name,
      await peer.call({ ...target, interface: PROPERTIES }, 'Get', 'ss', target.interface, name),
    ];
    const answers = await Promise.allSettled(Object.keys(schema.entries).map(get));
    const known = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
    if (known.length === 0) throw error;
    return peer.check(schema, Object.fromEntries(known));
  }
}

export async function readReport(peer: Peer): Promise<Report> {
  const { Metadata: track, ...player } = await readProperties(peer, PLAYER, Properties);
  const state = STATES.find((name) => name === player.PlaybackStatus?.toLowerCase()) ?? 'stopped';
  const can = (ability: boolean | null): boolean => player.CanControl !== false && ability !== false;
  const lengthSeconds = track['mpris:length'] || null;
  const trackId = track['mpris:trackid'];
  // For a radio stream, VLC's title is the station.
  const { 'vlc:nowplaying': song, 'xesam:title': title } = track;
  return {
    playback: {
      state,
      title: song ?? title ?? fileName(track['xesam:url']),
      artist: track['xesam:artist'] ?? track['xesam:albumArtist'],
      album: track['xesam:album'] ?? (song && title),
      lengthSeconds,
      positionSeconds: player.Position,
      shuffles: player.Shuffle ?? false,
      repeats: player.LoopStatus,
      canPlayPause: can(state === 'playing' ? player.CanPause : player.CanPlay),
      canGoNext: can(player.CanGoNext),
      canGoPrevious: can(player.CanGoPrevious),
      canSeek: can(player.CanSeek) && lengthSeconds !== null && player.Position !== null,
    },
    rate: player.Rate ?? 1,
    // Spotify has sent `spotify:track:…`, which cannot be sent back as an object path.
    trackId: trackId && /^(\/\w+)+$/.test(trackId) && !trackId.endsWith('/NoTrack') ? trackId : null,
    artUrl: track['mpris:artUrl'] || null,
  };
}

/** The name by which a player wants to be known. */
export async function readIdentity(peer: Peer): Promise<string | null> {
  const application = await readProperties(peer, APPLICATION, v.object({ Identity: text })).catch(
    () => undefined,
  );
  return application?.Identity ?? null;
}

const microseconds = (value: number): bigint => BigInt(Math.round(value * 1e6));

export function skip(peer: Peer, bySeconds: number): Promise<unknown> {
  return peer.call(PLAYER, 'Seek', 'x', microseconds(bySeconds));
}

/** A skip is the second choice, because some players move by a fixed step whatever it asks for. */
export function seek(peer: Peer, { trackId, playback }: Report, toSeconds: number): Promise<unknown> {
  const target = Math.min(Math.max(toSeconds, 0), playback.lengthSeconds ?? Infinity);
  if (trackId) return peer.call(PLAYER, 'SetPosition', 'ox', trackId, microseconds(target));
  return skip(peer, target - (playback.positionSeconds ?? 0));
}
