import type { Time } from '../../system/time';
import type { Condition, Notification } from './conditions';
import type { AlertLedger } from './ledger';
import type { Sent } from './notify';

const COUNTDOWN_SECONDS = 60;
/** It is no battery's key, so that it outlasts a change of the levels. */
const KEY = 'command';

/** How alerts reach the user. */
export interface AlertOutlets {
  /** With `onCancel`, the notification stays until the user cancels it or it is closed. */
  notify(notification: Notification, onCancel?: () => void): Promise<Sent>;
  /** Shows a battery's alert without the daemon, which may be missing or hold everything back. */
  alarm(notification: Notification): void;
  run(command: string): void;
  warn(message: string): void;
}

/** Runs the user's command a minute after the battery has become critical, once until it is plugged in. */
export class Countdown {
  private running: { command: string; isUp: boolean; stop(): void } | undefined;

  constructor(
    private readonly time: Time,
    private readonly ledger: AlertLedger,
    private readonly outlets: AlertOutlets,
    private readonly readBattery: () => void,
  ) {}

  /** Call with each reading. Only one that is taken after the minute runs the command, so a passing fault never does. */
  follow(command: string | undefined, { isDue, isOver, notification }: Condition): void {
    const { running } = this;
    if (!command || isOver || (running && running.command !== command)) this.reset();
    else if (running?.isUp) {
      running.stop();
      this.outlets.run(command);
    }
    if (command && isDue && this.ledger.claim(KEY)) this.start(command, notification?.percent ?? null);
  }

  reset(): void {
    this.running?.stop();
    this.ledger.forget(KEY);
  }

  private start(command: string, percent: number | null): void {
    const notification: Notification = {
      summary: `Plug in within ${COUNTDOWN_SECONDS} s`,
      body: `The battery is nearly empty, so Lintel will run "${command}". Close this to cancel.`,
      icon: 'battery-empty',
      critical: true,
      percent,
    };
    const cancelTimer = this.time.after(COUNTDOWN_SECONDS * 1000, () => {
      running.isUp = true;
      this.readBattery();
    });
    const stop = (): void => {
      if (this.running === running) this.running = undefined;
      cancelTimer();
      void sent.then((shown) => shown?.close());
    };
    const running = (this.running = { command, isUp: false as boolean, stop });
    // Without a daemon it runs all the same: an empty battery would lose the user's work.
    const sent = this.outlets.notify(notification, stop).catch(() => undefined);
    this.outlets.alarm(notification);
  }
}
