import { inTurn } from '../../system/data/in-turn';
import { andThen } from '../../system/soon';
import { followService } from '../bus/follow-service';
import type { Peer } from '../bus/peer';
import type { Collector } from '../collector';
import { ok } from '../reading';
import type { BluetoothParams } from '.';
import { ADAPTER, bluezService, type Bluez, type Device } from './bluez';
import { Pairing, type PairingStep } from './pairing';

/** A crowd's phones change their addresses, and so would fill the list without end. */
const MAX_FOUND = 100;

type Found = Pick<Device, 'address' | 'name' | 'kind'>;

export interface SearchValue {
  /** In the order in which they were found. None leaves, so that no row moves under the pointer. */
  found: Found[];
  /** The last attempt. */
  pairing: (Found & PairingStep) | null;
}

export type SearchAction = { type: 'pair'; address: string } | { type: 'confirm' | 'cancel' };

/** BlueZ searches for as long as any connection to the bus has asked it to, and Lintel's outlives the popover. */
class Discovery {
  private running: { peer: Peer; path: string } | undefined;

  /** With `undefined`, it stops. */
  readonly runOn = inTurn(async (wanted: { peer: Peer; path: string } | undefined): Promise<void> => {
    if (wanted?.peer === this.running?.peer && wanted?.path === this.running?.path) return;
    await this.stop();
    this.running = wanted;
    try {
      await this.call('StartDiscovery');
    } catch (cause) {
      // A BlueZ that is only late would still begin.
      await this.stop();
      throw new Error(`cannot search for devices: ${(cause as Error).message}`, { cause });
    }
  });

  private async stop(): Promise<void> {
    // It fails if the adapter is off or gone, which has ended the search already.
    await this.call('StopDiscovery').catch(() => {});
    this.running = undefined;
  }

  private async call(method: string): Promise<void> {
    await this.running?.peer.call({ path: this.running.path, interface: ADAPTER }, method);
  }
}

function described({ address, name, kind }: Device): Found {
  return { address, name, kind };
}

/** Searches for new devices while it is open, and pairs one. Closing it ends both. */
export const bluetoothSearch: Collector<SearchValue, BluetoothParams, SearchAction> = (
  system,
  params,
  changed,
) => {
  const service = bluezService(params.adapter);
  const discovery = new Discovery();
  const found = new Map<string, Device>();
  let pairing: Pairing | undefined;
  let isClosed = false;

  async function search(peer: Peer): Promise<Bluez | undefined> {
    const bluez = await service.read(peer);
    const path = bluez?.adapters.find(({ powered }) => powered)?.path;
    // A search takes the radio's time from a pairing, and from the first connection after it.
    const isWanted = !isClosed && !pairing?.isUnderWay && pairing?.state.step !== 'paired';
    await discovery.runOn(path && isWanted ? { peer, path } : undefined);
    for (const device of bluez?.unpaired ?? []) {
      const hasRoom = found.has(device.address) || found.size < MAX_FOUND;
      if (hasRoom && device.path.startsWith(`${path}/`)) found.set(device.address, device);
    }
    return bluez;
  }

  const followed = followService(system, { ...service, read: search }, changed);

  function pair(address: string): void {
    const device = found.get(address);
    if (!device) throw new Error(`the search has not found ${address}`);
    if (pairing?.isUnderWay) throw new Error(`${pairing.device.name} is being paired`);
    const begun = (pairing = new Pairing(device, changed));
    void followed
      .act(async (peer) => {
        await discovery.runOn(undefined);
        await system.buses.system.use((bus) => begun.run(bus, peer));
      })
      .catch((cause: Error) => {
        begun.fail(cause);
        return followed.refresh();
      });
  }

  return {
    read: () =>
      andThen(followed.read(), (reading) =>
        reading.status === 'ok'
          ? ok({
              found: [...found.values()].map(described),
              pairing: pairing ? { ...described(pairing.device), ...pairing.state } : null,
            })
          : reading,
      ),
    // It does not wait for the pairing, since an action that is under way would keep the probe open.
    act(action) {
      if (action.type === 'pair') pair(action.address);
      else if (pairing) pairing[action.type]();
      else throw new Error('no device is being paired');
    },
    close() {
      isClosed = true;
      pairing?.cancel();
      void discovery.runOn(undefined).then(followed.close);
    },
  };
};
