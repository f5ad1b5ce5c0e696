import { andThen, type Soon } from '../../system/soon';
import type { System } from '../../system/system';
import { ok, type Reading } from '../reading';
import { followService, lackOf, type Service } from './follow-service';
import type { Peer } from './peer';

export interface ServiceProbe<Value> {
  read(): Soon<Reading<Value>>;
  /** Like `read`, with the value in another shape. */
  readAs<Shaped>(shape: (value: Value) => Shaped): Soon<Reading<Shaped>>;
  /** The last reading, which never costs a call. */
  latest(): Soon<Reading<Value>>;
  /** Runs calls that change the service. Rejects if it is not running. */
  call(task: (peer: Peer) => Promise<unknown>): Promise<void>;
  /** Like `call`, for a task that needs the state at that moment. Rejects unless that can be read. */
  act(task: (peer: Peer, value: Value) => Promise<unknown>): Promise<void>;
  /** Like `act`, once the one before has ended, so that each notch of a fast scroll starts from the last. */
  actInTurn: ServiceProbe<Value>['act'];
  close(): void;
}

/**
 * A followed service as most probes want it. A read that follows its news costs no call. Any other read, such as that
 * of a tick or of `lintel msg refresh`, asks the service, which finds what it has changed without a signal.
 */
export function serviceProbe<Value>(
  system: System,
  service: Service<Value>,
  changed: () => void,
): ServiceProbe<Value> {
  let hasNews = true;
  let isAsking = false;
  let lastAction = Promise.resolve();
  const followed = followService(system, service, () => {
    hasNews = true;
    if (!isAsking) changed();
  });

  async function ask(): Promise<Reading<Value>> {
    isAsking = true;
    await followed.refresh();
    [isAsking, hasNews] = [false, false];
    return followed.read();
  }

  function read(): Soon<Reading<Value>> {
    if (!hasNews) return ask();
    hasNews = false;
    return followed.read();
  }

  const act: ServiceProbe<Value>['act'] = (task) =>
    followed.act(async (peer) => {
      // Not the last reading, which may lack a change that came without a signal.
      const value = await service.read(peer);
      if (value === undefined) throw new Error(lackOf(service));
      await task(peer, value);
    });

  return {
    read,
    readAs: (shape) =>
      andThen(read(), (reading) => (reading.status === 'ok' ? ok(shape(reading.value)) : reading)),
    latest: followed.read,
    call: followed.act,
    act,
    actInTurn(task) {
      const done = lastAction.then(() => act(task));
      lastAction = done.catch(() => {});
      return done;
    },
    close: followed.close,
  };
}
