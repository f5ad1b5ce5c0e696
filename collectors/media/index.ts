import type { Collector } from '../collector';
import { absent, failed, ok, type Reading } from '../reading';
import { PLAYER, seek, skip, type Playback, type Repeat } from './mpris';
import type { Player } from './player';
import { holdPlayers, type PlayerFilter, type Players } from './players';

/** A player that waits for data, or seeks without saying so, drifts from the reckoned position. */
const POSITION_CHECK_MS = 5000;
const SHORTEST_TICK_MS = 100;

const METHODS = {
  'play-pause': 'PlayPause',
  play: 'Play',
  pause: 'Pause',
  stop: 'Stop',
  next: 'Next',
  previous: 'Previous',
};

export interface MediaValue extends Playback {
  id: string;
  player: string;
  /** All that have something to show, this one included. */
  players: (Pick<Playback, 'state' | 'title'> & { id: string; name: string })[];
}

export interface MediaParams extends PlayerFilter {
  /** Gives a reading at each second of a track that plays. Otherwise time passing is no news. */
  followsPosition?: boolean;
}

export type MediaAction =
  | { type: keyof typeof METHODS }
  | { type: 'seek'; toSeconds: number }
  | { type: 'skip'; bySeconds: number }
  | { type: 'toggle-shuffle' }
  | { type: 'toggle-repeat'; of: Exclude<Repeat, 'None'> }
  | { type: 'choose'; id: string };

export const media: Collector<MediaValue, MediaParams, MediaAction> = (system, params, changed) => {
  const { time } = system;
  const { resource: players, release } = holdPlayers(system, changed);
  let isReady = false;
  let isClosed = false;
  let cancelTick: (() => void) | undefined;
  const ready = players.ready.then(() => (isReady = true));

  function awaitNextSecond(player: Player | undefined): void {
    cancelTick?.();
    const { playback, rate = 0 } = player?.report ?? {};
    if (!player?.answer || playback?.state !== 'playing' || playback.positionSeconds === null) return;
    if (time.monotonic() - player.answer.at >= POSITION_CHECK_MS) player.refresh();
    const waitMs = rate > 0 ? (1000 * (1 - (playback.positionSeconds % 1))) / rate : 1000;
    // A timer may run a millisecond early, which would show the same second twice.
    cancelTick = time.after(Math.min(Math.max(waitMs + 2, SHORTEST_TICK_MS), POSITION_CHECK_MS), changed);
  }

  function read(): Reading<MediaValue> {
    if (params.followsPosition && !isClosed) awaitNextSecond(players.current(params));
    return describe(players, params);
  }

  return {
    read: () => (isReady ? read() : ready.then(read)),
    act: (action) => ready.then(() => act(players, params, action)),
    close() {
      isClosed = true;
      cancelTick?.();
      release();
    },
  };
};

function describe(players: Players, filter: PlayerFilter): Reading<MediaValue> {
  const current = players.current(filter);
  const playback = current?.report?.playback;
  if (!current || !playback) {
    const faulty = players.matching(filter).filter(({ fault }) => fault !== undefined);
    // One that never had anything to show is not missed: many take their name before they can answer.
    const missed = faulty.find(({ isLoaded }) => isLoaded);
    return missed ? failed(missed.fault) : absent(faulty[0]?.fault ?? 'no player has a track');
  }
  return ok({
    id: current.id,
    player: current.name,
    ...playback,
    players: players.loaded(filter).map(({ id, name, answer }) => ({
      id,
      name,
      state: answer?.playback.state ?? 'stopped',
      title: answer?.playback.title ?? null,
    })),
  });
}

async function act(players: Players, filter: PlayerFilter, action: MediaAction): Promise<void> {
  if (action.type === 'choose') {
    const named = players
      .matching({ only: [action.id] })
      .filter((one) => players.loaded(filter).includes(one));
    const chosen = named.find(({ id }) => id === action.id) ?? named[0];
    if (!chosen) throw new Error(`no player named ${action.id} has a track`);
    return players.pick(chosen);
  }
  const player = players.current(filter);
  const report = player?.report;
  if (!player || !report) throw new Error('no player has a track');
  // Or, once it is paused, the same button would go to another that still plays.
  players.pick(player);
  const { shuffles, repeats } = report.playback;
  if (action.type === 'toggle-shuffle')
    return player.act((peer) => peer.set(PLAYER, 'Shuffle', 'b', !shuffles));
  if (action.type === 'toggle-repeat')
    return player.act((peer) =>
      peer.set(PLAYER, 'LoopStatus', 's', repeats === action.of ? 'None' : action.of),
    );
  if (action.type !== 'seek' && action.type !== 'skip') {
    return player.act((peer) => peer.call(PLAYER, METHODS[action.type]));
  }
  if (!report.playback.canSeek) throw new Error(`${player.name} cannot seek in this track`);
  return player.act((peer) =>
    action.type === 'seek' ? seek(peer, report, action.toSeconds) : skip(peer, action.bySeconds),
  );
}
