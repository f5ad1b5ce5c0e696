import type { System } from '../../system/system';
import { followNames } from '../bus/follow-names';
import { sharedResource } from '../shared-resource';
import { MPRIS } from './mpris';
import { Player } from './player';

/** It only repeats another player. */
const PLAYERCTLD = `${MPRIS}.playerctld`;
const STATE_RANKS = { playing: 2, paused: 1, stopped: 0 };

/** Which players count. A name such as `mpv` stands for `mpv.instance7` too. */
export interface PlayerFilter {
  only?: readonly string[];
  except?: readonly string[];
}

/** All players on the session bus. Blocks and popovers share it, and so agree on which one is meant. */
class Players {
  /** Resolves when those that were there at the start have answered, or failed to. */
  readonly ready: Promise<unknown>;
  private readonly byName = new Map<string, Player>();
  /** Those that the user chose or controlled since any began to play, the latest first. */
  private picked: Player[] = [];
  private readonly stop: () => void;

  constructor(
    private readonly system: System,
    private readonly changed: () => void,
  ) {
    let listed: () => void;
    const allReady = (): Promise<unknown> => Promise.all([...this.byName.values()].map(({ ready }) => ready));
    this.ready = new Promise<void>((resolve) => (listed = resolve)).then(allReady);
    this.stop = followNames(system.buses.session, MPRIS, (names) => {
      this.follow(names.filter((name) => name !== PLAYERCTLD));
      listed();
    });
  }

  /** Those that have something to show, oldest first. Some answer to two names, and are given once. */
  loaded(filter: PlayerFilter): Player[] {
    const answering = this.matching(filter).filter(({ answer, isLoaded }) => answer && isLoaded);
    return answering.filter(
      (player) => player === answering.find(({ answer }) => answer?.owner === player.answer?.owner),
    );
  }

  /** The user's pick; else the one that plays, and of several the last to begin; else the last that played. */
  current(filter: PlayerFilter): Player | undefined {
    const loaded = this.loaded(filter);
    const rank = ({ answer }: Player): number => STATE_RANKS[answer?.playback.state ?? 'stopped'];
    return (
      this.picked.find((player) => loaded.includes(player)) ??
      loaded.toSorted((a, b) => rank(b) - rank(a) || b.playedAt - a.playedAt || 0)[0]
    );
  }

  matching({ only = [], except = [] }: PlayerFilter): Player[] {
    return [...this.byName.values()].filter(({ id }) => {
      const isNamed = (name: string): boolean => `${id}.`.toLowerCase().startsWith(`${name}.`.toLowerCase());
      return (only.length === 0 || only.some(isNamed)) && !except.some(isNamed);
    });
  }

  pick(player: Player): void {
    this.picked = [player, ...this.picked.filter((other) => other !== player)];
    this.changed();
  }

  close(): void {
    this.stop();
    for (const player of this.byName.values()) player.close();
  }

  private follow(names: string[]): void {
    for (const [name, player] of this.byName) {
      if (names.includes(name)) continue;
      player.close();
      this.byName.delete(name);
      this.picked = this.picked.filter((other) => other !== player);
      this.changed();
    }
    for (const name of names.filter((candidate) => !this.byName.has(candidate))) {
      const player: Player = new Player(this.system, name, (hasStarted) => {
        if (hasStarted) this.picked = this.picked.filter((other) => other === player);
        this.changed();
      });
      this.byName.set(name, player);
    }
  }
}

export type { Players };

export const holdPlayers = sharedResource((system, changed) => new Players(system, changed));
