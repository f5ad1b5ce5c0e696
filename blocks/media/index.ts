import { Music, Pause, Square } from 'lucide';
import type { MediaValue } from '../../collectors/media';
import { CLOCK_UNIT } from '../../format/quantity';
import { defineBlock } from '../block-type';
import { option, required } from '../options';
import { playerFilter } from './player-filter';

const LOOKS = {
  playing: { tag: 'PLAY', icon: { name: 'media', shapes: Music } },
  paused: { tag: 'PAUSE', icon: { name: 'media-paused', shapes: Pause } },
  stopped: { tag: 'STOP', icon: { name: 'media-stopped', shapes: Square } },
};
const LONGEST_SECONDS = 1000 * 3600;

function tooltipOf({ title, artist, album, player, state }: MediaValue): string {
  return [title, [artist, album].filter(Boolean).join(' – '), `${player}: ${state}`]
    .filter(Boolean)
    .join('\n');
}

export const media = defineBlock({
  title: 'Media',
  tag: LOOKS.playing.tag,
  summary:
    'The track of [the media player that last played](built-in-blocks.md#media). A right click plays or pauses, and a middle click skips to the next track.',
  options: {
    format: option.format('{title cut=20}', 'The text.'),
    format_down: option.format('', 'The text while there is no player.'),
    players: option.list(undefined, 'Shows only these players, such as `["mpv", "spotify"]`.'),
    ignore: option.list(undefined, 'Never shows these players.'),
  },
  collector: 'media',
  panel: 'media',
  params: (options, used) => ({
    ...playerFilter(options),
    ...((used.includes('position') || used.includes('progress')) && { followsPosition: true }),
  }),
  intervalSeconds: () => Infinity,
  values: {
    title: {
      kind: 'text',
      doc: "The track's title. Without one, its file's name, or else the player's.",
      get: ({ title, player }) => title ?? player,
    },
    artist: {
      kind: 'text',
      doc: 'Its artists, with commas; empty if unknown.',
      get: ({ artist }) => artist ?? '',
    },
    album: { kind: 'text', doc: 'Its album; empty if unknown.', get: ({ album }) => album ?? '' },
    player: { kind: 'text', doc: "The player's name.", get: ({ player }) => player },
    position: {
      kind: 'seconds',
      doc: 'How far it has played, such as `3:07`. The block then updates each second while it plays.',
      style: () => ({ unit: CLOCK_UNIT }),
      get: ({ positionSeconds }) => positionSeconds,
    },
    length: {
      kind: 'seconds',
      doc: "The track's length.",
      style: () => ({ unit: CLOCK_UNIT }),
      get: ({ lengthSeconds }) => lengthSeconds,
    },
    progress: {
      kind: 'percent',
      doc: 'The position as a share of the length, for a gauge.',
      get: ({ positionSeconds: position, lengthSeconds: length }) =>
        position === null || length === null ? null : Math.min((100 * position) / length, 100),
    },
    playing: {
      kind: 'flag',
      doc: 'The player plays.',
      isState: true,
      get: ({ state }) => state === 'playing',
    },
    paused: { kind: 'flag', doc: 'It is paused.', isState: true, get: ({ state }) => state === 'paused' },
    stopped: { kind: 'flag', doc: 'It is stopped.', isState: true, get: ({ state }) => state === 'stopped' },
    shuffle: {
      kind: 'flag',
      doc: 'It plays in random order.',
      get: ({ shuffles }) => shuffles,
    },
    repeat: {
      kind: 'flag',
      doc: 'It repeats its list.',
      get: ({ repeats }) => repeats === 'Playlist',
    },
    repeat_one: {
      kind: 'flag',
      doc: 'It repeats the track.',
      get: ({ repeats }) => repeats === 'Track',
    },
  },
  shortFormat: '{title cut=10}',
  present: (reading) => ({ ...LOOKS[reading.state], tooltip: tooltipOf(reading) }),
  presentAbsent: () => ({ format: 'format_down' }),
  actions: {
    play_pause: { doc: 'Plays or pauses.', run: () => ({ act: { type: 'play-pause' } }) },
    play: { doc: 'Plays.', run: () => ({ act: { type: 'play' } }) },
    pause: { doc: 'Pauses.', run: () => ({ act: { type: 'pause' } }) },
    stop: { doc: 'Stops.', run: () => ({ act: { type: 'stop' } }) },
    next: { doc: 'Goes to the next track.', run: () => ({ act: { type: 'next' } }) },
    previous: { doc: 'Goes to the previous track.', run: () => ({ act: { type: 'previous' } }) },
    seek: {
      doc: 'Goes to a position in the track.',
      takes: {
        seconds: required(option.number(undefined, 'From its start.', { min: 0, max: LONGEST_SECONDS })),
      },
      run: ({ args }) => ({ act: { type: 'seek', toSeconds: args.seconds } }),
    },
    forward: {
      doc: 'Moves forward in the track.',
      takes: { seconds: option.number(10, 'How far.', { min: 0, max: LONGEST_SECONDS }) },
      run: ({ args }) => ({ act: { type: 'skip', bySeconds: args.seconds } }),
    },
    rewind: {
      doc: 'Moves back in the track.',
      takes: { seconds: option.number(10, 'How far.', { min: 0, max: LONGEST_SECONDS }) },
      run: ({ args }) => ({ act: { type: 'skip', bySeconds: -args.seconds } }),
    },
    toggle_shuffle: {
      doc: 'Turns the random order on or off.',
      run: () => ({ act: { type: 'toggle-shuffle' } }),
    },
    toggle_repeat: {
      doc: 'Repeats the list, or ceases to.',
      run: () => ({ act: { type: 'toggle-repeat', of: 'Playlist' } }),
    },
    toggle_repeat_one: {
      doc: 'Repeats the track, or ceases to.',
      run: () => ({ act: { type: 'toggle-repeat', of: 'Track' } }),
    },
    choose_player: {
      doc: 'Shows a player until another begins to play.',
      takes: { name: required(option.text(undefined, 'Its name, as for `players`.')) },
      run: ({ args }) => ({ act: { type: 'choose', id: args.name } }),
    },
  },
  buttons: { right: 'play_pause', middle: 'next', back: 'previous', forward: 'next' },
});
