import type { System } from '../../system/system';
import { followService } from '../bus/follow-service';
import type { Collector } from '../collector';
import { networkManagerRadio } from '../network-manager/radio';
import { holdNetworkManager } from '../network-manager/service';
import { cannot } from '../network/calls';
import { ok, type Reading } from '../reading';
import { sharedResource } from '../shared-resource';
import { iwdService } from './iwd';
import { PasswordError, type Network, type NetworkInReach, type Radio } from './radio';

export const SCAN_INTERVAL_MS = 15_000;
/** A scan of all bands takes several seconds. */
const SEARCH = { looks: 20, gapMs: 500 };
const MAX_SSID_BYTES = 32;

export interface WifiNetwork extends Network {
  /** It is new, or its saved password was refused. */
  needsPassword: boolean;
}

export interface WifiValue {
  power: Radio['power'];
  /** The current one, then the saved ones, then the rest; each by signal. */
  networks: WifiNetwork[];
}

export interface WifiParams {
  /** Has the card look for networks for as long as the probe is open. */
  scans?: boolean;
}

export type WifiAction =
  | { type: 'power'; on: boolean | 'toggle' }
  | { type: 'join'; id: string; password?: string }
  | { type: 'joinHidden'; name: string; password?: string }
  /** A saved or open network. */
  | { type: 'joinNamed'; name: string }
  | { type: 'forget'; id: string }
  | { type: 'disconnect' }
  | { type: 'openPortal' };

function inOrder<Each extends Network>(networks: Each[]): Each[] {
  const rank = ({ state, isSaved }: Network): number => (state !== 'idle' ? 2 : Number(isSaved));
  return networks.toSorted((a, b) => rank(b) - rank(a) || b.signalPercent - a.signalPercent);
}

/** Wi-Fi through whichever service has the card. */
class Wifi {
  private readonly networkManager;
  private readonly iwd;
  /** The ids of saved networks whose password did not work. */
  private readonly refused = new Set<string>();

  constructor(
    private readonly system: System,
    private readonly changed: () => void,
  ) {
    this.networkManager = holdNetworkManager(system, changed);
    this.iwd = followService(system, iwdService(system), changed);
  }

  /** NetworkManager comes first, since it may be driving iwd. */
  async radio(how: 'read' | 'refresh'): Promise<Reading<Radio>> {
    const reading = await this.networkManager.resource[how]();
    if (reading.status === 'error') return reading;
    const radio = reading.status === 'ok' && networkManagerRadio(this.system, reading.value);
    return radio ? ok(radio) : this.iwd[how]();
  }

  describe({ power, networks }: Radio): WifiValue {
    const shown = inOrder(power === 'on' ? networks : []).map(
      ({ join: _join, forget: _forget, ...network }) => ({
        ...network,
        needsPassword: network.security === 'password' && (!network.isSaved || this.refused.has(network.id)),
      }),
    );
    return { power, networks: shown };
  }

  async act(action: WifiAction): Promise<unknown> {
    const radio = await this.freshRadio();
    const withId = (wanted: string): NetworkInReach => {
      const network = radio.networks.find(({ id }) => id === wanted);
      if (!network) throw new Error('that network is no longer in reach');
      return network;
    };
    if (action.type === 'disconnect') return radio.disconnect().catch(cannot('disconnect'));
    if (action.type === 'openPortal') return radio.openPortal?.().catch(cannot('open the sign-in page'));
    if (action.type === 'forget') return withId(action.id).forget().catch(cannot('forget the network'));
    if (radio.power === 'blocked') throw new Error('Wi-Fi is turned off by a switch or key on the machine');
    if (action.type === 'power') {
      const on = action.on === 'toggle' ? radio.power === 'off' : action.on;
      return radio.setPower(on).catch(cannot(`turn Wi-Fi ${on ? 'on' : 'off'}`));
    }
    if (radio.power === 'off') throw new Error('Wi-Fi is off');
    if (action.type === 'join') return this.join(withId(action.id), action.password);
    if (action.type === 'joinNamed') return this.join(await this.search(radio, action.name));
    if (Buffer.byteLength(action.name) > MAX_SSID_BYTES)
      throw new Error(`a network's name has ${MAX_SSID_BYTES} bytes at most`);
    return radio.joinHidden(action.name, action.password).catch(cannot(`join ${action.name}`));
  }

  close(): void {
    this.networkManager.release();
    this.iwd.close();
  }

  private async freshRadio(): Promise<Radio> {
    const reading = await this.radio('refresh');
    if (reading.status === 'ok') return reading.value;
    throw new Error(
      reading.status === 'error' ? reading.reason : 'neither NetworkManager nor iwd has a Wi-Fi card',
    );
  }

  private async join(network: NetworkInReach, password?: string): Promise<void> {
    const { id, name, state, isSaved } = network;
    if (state !== 'idle' && !password) return;
    try {
      await network.join(password);
      this.refused.delete(id);
    } catch (error) {
      if (error instanceof PasswordError && isSaved) this.refused.add(id);
      cannot(`join ${name}`)(error);
    } finally {
      this.changed();
    }
  }

  /** A connected card seldom scans, so the service may not know of a network that is there. */
  private async search(radio: Radio, name: string): Promise<NetworkInReach> {
    for (let look = 0; look < SEARCH.looks; look++) {
      const named = inOrder(radio.networks).filter((network) => network.name === name);
      const usable =
        named.find(({ isSaved }) => isSaved) ?? named.find(({ security }) => security === 'open');
      if (usable) return usable;
      if (named.length > 0)
        throw new Error(`${name} is neither saved nor open; join it in the popover first`);
      if (look === 0) scan(radio);
      await new Promise<void>((resolve) => this.system.time.after(SEARCH.gapMs, resolve));
      radio = await this.freshRadio();
    }
    throw new Error(`no network named "${name}" is in reach`);
  }
}

/** A service refuses while it scans or connects, and scans by itself when the card is turned on. */
function scan(radio: Radio): void {
  radio.scan().catch(() => {});
}

const holdWifi = sharedResource((system, changed) => new Wifi(system, changed));

export const wifi: Collector<WifiValue, WifiParams, WifiAction> = (system, { scans }, changed) => {
  const { resource, release } = holdWifi(system, changed);
  let cancelRest: (() => void) | undefined;
  let isScanDue = scans;
  return {
    async read() {
      const reading = await resource.radio('read');
      if (reading.status !== 'ok') return reading;
      if (isScanDue && reading.value.power === 'on') {
        scan(reading.value);
        isScanDue = false;
        cancelRest = system.time.after(SCAN_INTERVAL_MS, () => {
          isScanDue = true;
          changed();
        });
      }
      return ok(resource.describe(reading.value));
    },
    act: async (action) => void (await resource.act(action)),
    close() {
      isScanDue = false;
      cancelRest?.();
      release();
    },
  };
};
