import type { Collector } from './collector';
import { absent } from './reading';

export interface NetworkInterface {
  name: string;
  kind: 'ethernet' | 'wireless' | 'loopback' | 'virtual';
  up: boolean;
  addresses: { family: 4 | 6; address: string; prefixLength: number }[];
  rxBytesPerSecond: number | null;
  txBytesPerSecond: number | null;
}

export interface NetworkValue {
  interfaces: NetworkInterface[];
  /** The interface that carries the default route. */
  primary: string | null;
}

export const network: Collector<NetworkValue> = () => ({ read: () => absent('not collected yet') });
