import type { System } from '../../system/system';
import { followService, type FollowedService } from '../bus/follow-service';
import type { Peer } from '../bus/peer';
import { CHANGES, MPRIS, readIdentity, readReport, type Report } from './mpris';

interface Answer extends Report {
  identity: string | null;
  owner: string;
  /** On the monotonic clock. */
  at: number;
}

/** One bus name of a player, and what it last said. */
export class Player {
  /** The bus name's end, such as `mpv` or `firefox.instance_1_9`. */
  readonly id: string;
  /** Resolves when it has first answered, or failed to. */
  readonly ready: Promise<unknown>;
  /** Unset while it does not answer. */
  answer: Answer | undefined;
  /** Why it does not answer. */
  fault: string | undefined;
  /** Whether it had something to show when it last answered. */
  isLoaded = false;
  /** When it last began or ceased to play, on the monotonic clock. */
  playedAt = -Infinity;
  private readonly service: FollowedService<Answer>;

  constructor(
    private readonly system: Pick<System, 'buses' | 'time'>,
    busName: string,
    changed: (hasStarted: boolean) => void,
  ) {
    this.id = busName.slice(MPRIS.length + 1);
    const read = (peer: Peer): Promise<Answer> => this.ask(peer);
    this.service = followService(system, { bus: 'session', name: busName, signals: CHANGES, read }, () =>
      changed(this.takeAnswer()),
    );
    this.ready = Promise.resolve(this.service.read());
  }

  /** The last answer, with the position moved on to now. */
  get report(): Report | undefined {
    if (!this.answer) return undefined;
    const { playback, rate, at } = this.answer;
    if (playback.state !== 'playing' || playback.positionSeconds === null) return this.answer;
    const moved = playback.positionSeconds + (rate * (this.system.time.monotonic() - at)) / 1000;
    const positionSeconds = Math.min(Math.max(moved, 0), playback.lengthSeconds ?? Infinity);
    return { ...this.answer, playback: { ...playback, positionSeconds } };
  }

  get name(): string {
    return this.answer?.identity ?? this.id.replace(/\..*/, '');
  }

  refresh(): void {
    void this.service.refresh();
  }

  async act(task: (peer: Peer) => Promise<unknown>): Promise<void> {
    try {
      await this.service.act(task);
    } catch (error) {
      // A player that has hung sends no signal, so this may be the first sign of it.
      this.refresh();
      throw error;
    }
  }

  close(): void {
    this.service.close();
  }

  private async ask(peer: Peer): Promise<Answer> {
    const { owner } = peer;
    const [report, identity] = await Promise.all([
      readReport(peer).then((fresh) => ({ ...fresh, at: this.system.time.monotonic() })),
      this.answer?.owner === owner ? this.answer.identity : readIdentity(peer),
    ]);
    return { ...report, identity, owner };
  }

  /** Gives whether it has begun to play. */
  private takeAnswer(): boolean {
    const reading = this.service.read();
    if (reading instanceof Promise) return false;
    const wasPlaying = this.answer?.playback.state === 'playing';
    this.answer = reading.status === 'ok' ? reading.value : undefined;
    this.fault = reading.status === 'error' ? reading.reason : undefined;
    if (!this.answer) return false;
    const { state, title } = this.answer.playback;
    const isPlaying = state === 'playing';
    if (isPlaying !== wasPlaying) this.playedAt = this.answer.at;
    // Browsers keep a player without a title for tabs that have never made a sound.
    this.isLoaded = isPlaying || title !== null || (state === 'paused' && this.isLoaded);
    return isPlaying && !wasPlaying;
  }
}
