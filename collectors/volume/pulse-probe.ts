import type { PulseAudio } from 'pulseaudio.js';
import type { System } from '../../system/system';
import type { Probe } from '../collector';
import { absent, type Reading } from '../reading';
import { eventedProbe } from './evented-probe';
import { holdPulseServer, type Facility } from './pulse-server';

export interface PulseTopic<Value, Action> {
  /** The changes after which it is read again. */
  facilities: readonly Facility[];
  read(client: PulseAudio): Promise<Reading<Value>>;
  act(client: PulseAudio, action: Action): Promise<void>;
}

/** A probe on the shared connection to the sound server. It is absent while there is no server. */
export function pulseProbe<Value, Action>(
  system: System,
  changed: () => void,
  { facilities, read, act }: PulseTopic<Value, Action>,
): Probe<Value, Action> {
  return eventedProbe(system.time, changed, (onEvent) => {
    const { resource: server, release } = holdPulseServer(system, facilities, onEvent);
    return {
      read: async () => (await server.use(read)) ?? absent('no sound server'),
      async act(action) {
        const outcome = await server.use((client) => act(client, action));
        if (outcome === null) throw new Error('there is no sound server');
      },
      close: release,
    };
  });
}
