/** `other` needs more than one password to be set up: enterprise networks, and WEP. */
export type Security = 'open' | 'password' | 'other';

/** All access points of one name and security. */
export interface Network {
  /** Tells apart names that read alike, and an open network from a secured one of its name. */
  id: string;
  name: string;
  security: Security;
  signalPercent: number;
  isSaved: boolean;
  /** `portal` is connected, but held back by a sign-in page. */
  state: 'idle' | 'connecting' | 'connected' | 'portal';
}

export interface NetworkInReach extends Network {
  /** Resolves once it is joined, or the user has chosen otherwise. */
  join(password?: string): Promise<void>;
  forget(): Promise<void>;
}

/** A Wi-Fi card as its service last described it, and what can be asked of it. */
export interface Radio {
  /** `blocked` is held off by a switch on the machine. */
  power: 'on' | 'off' | 'blocked';
  networks: NetworkInReach[];
  setPower(isOn: boolean): Promise<void>;
  scan(): Promise<unknown>;
  joinHidden(name: string, password?: string): Promise<void>;
  disconnect(): Promise<unknown>;
  /** Opens the sign-in page, where the service looks for one. */
  openPortal?(): Promise<void>;
}

/** Joining failed, and another password may help. */
export class PasswordError extends Error {}

/** What both services' failures are called. */
export const FAILURES = {
  wrongPassword: 'the password is wrong',
  doubtfulPassword: 'the password seems to be wrong',
  stuckPassword: 'if its password has changed, forget it first',
  malformedPassword: 'a password has 8 to 63 characters',
  noPassword: 'it needs a password',
  notFound: 'it is not in reach',
  timedOut: 'it did not answer in time',
};

export function networkId(ssid: Buffer, security: Security): string {
  return `${ssid.toString('hex')} ${security}`;
}
