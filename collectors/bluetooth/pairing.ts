import type { Bus } from '../../system/dbus/bus';
import { lookUp } from '../../system/data/look-up';
import { errorName, Peer } from '../bus/peer';
import { CAPABILITY, pairingAgent } from './agent';
import { DEVICE, type Device } from './bluez';

const AGENTS = { path: '/org/bluez', interface: 'org.bluez.AgentManager1' };
const AGENT_PATH = '/org/lintel/BluetoothAgent';
/** Longer than BlueZ waits for the device, and then for the user. */
const PAIR_TIMEOUT_MS = 120_000;

const OUT_OF_REACH = 'does not answer. Is it near, and ready to pair?';
const FAULTS = {
  'org.bluez.Error.AuthenticationCanceled': 'broke off the pairing.',
  'org.bluez.Error.AuthenticationFailed': 'did not accept the pairing. Was the code right?',
  'org.bluez.Error.AuthenticationRejected': 'refused to pair.',
  'org.bluez.Error.AuthenticationTimeout': 'got no answer in time.',
  'org.bluez.Error.ConnectionAttemptFailed': OUT_OF_REACH,
  // BlueZ drops a device that it has not heard for a while.
  'org.freedesktop.DBus.Error.UnknownObject': OUT_OF_REACH,
};

export type PairingStep =
  | { step: 'waiting' | 'paired' | 'cancelled' }
  /** The user is to type the code on the device, or to confirm that the device shows it. */
  | { step: 'type' | 'confirm'; code: string }
  | { step: 'failed'; reason: string };

/** One attempt to pair a device. Lintel is an agent only for as long as it lasts. */
export class Pairing {
  state: PairingStep = { step: 'waiting' };
  private answer: ((isSame: boolean) => void) | undefined;
  private abort: (() => void) | undefined;

  constructor(
    readonly device: Device,
    private readonly changed: () => void,
  ) {}

  get isUnderWay(): boolean {
    return ['waiting', 'type', 'confirm'].includes(this.state.step);
  }

  /** `bus` is a hold of its own, since closing that is what takes the agent away. */
  async run(bus: Bus, { name, owner }: Peer): Promise<void> {
    const peer = new Peer(bus, name, owner);
    const agent = pairingAgent(owner, this.device.path, {
      show: (code) => this.moveTo({ step: 'type', code }),
      confirm: (code) =>
        new Promise((resolve) => {
          this.answer = resolve;
          this.moveTo({ step: 'confirm', code });
          if (!this.isUnderWay) resolve(false);
        }),
      wantsPin: () =>
        this.moveTo({
          step: 'failed',
          reason: `${this.device.name} needs a PIN. Pair it with bluetoothctl.`,
        }),
    });
    await bus.serve(AGENT_PATH, agent);
    try {
      await peer.call(AGENTS, 'RegisterAgent', 'os', AGENT_PATH, CAPABILITY);
      if (this.isUnderWay) await this.pair(peer);
    } finally {
      await peer.call(AGENTS, 'UnregisterAgent', 'o', AGENT_PATH).catch(() => {});
    }
    this.moveTo({ step: 'paired' });
  }

  confirm(): void {
    if (this.state.step !== 'confirm') throw new Error('no code waits to be confirmed');
    this.answer?.(true);
    this.moveTo({ step: 'waiting' });
  }

  cancel(): void {
    if (this.isUnderWay) this.abort?.();
    this.answer?.(false);
    this.moveTo({ step: 'cancelled' });
  }

  fail(cause: Error): void {
    const { name } = this.device;
    const fault = lookUp(FAULTS, errorName(cause) ?? '');
    this.moveTo({
      step: 'failed',
      reason: fault ? `${name} ${fault}` : `cannot pair ${name}: ${cause.message}`,
    });
  }

  private async pair(peer: Peer): Promise<void> {
    const device = { path: this.device.path, interface: DEVICE };
    // Only while `Pair` is unanswered: at any other time, `CancelPairing` deletes the device's keys.
    this.abort = () => void peer.call(device, 'CancelPairing').catch(() => {});
    await peer
      .call({ ...device, timeoutMs: PAIR_TIMEOUT_MS }, 'Pair')
      .finally(() => (this.abort = undefined));
    // Or it could not connect by itself later, when there is no agent to allow that.
    await peer.set(device, 'Trusted', 'b', true);
  }

  private moveTo(state: PairingStep): void {
    if (!this.isUnderWay) return;
    this.state = state;
    this.changed();
  }
}
