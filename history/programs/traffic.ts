import type { InAndOut, ProcessesValue } from '../../collectors/processes';
import {
  both,
  bytesOf,
  diskBetween,
  less,
  networkBetween,
  OTHER_USERS,
  restOf,
  udpHolders,
  UNATTRIBUTED,
  type Moved,
  type WriteCache,
} from '../transfers';
import type { Program, Traffic } from './table';

const OTHERS_NOTE =
  'Processes that you may not read. On the drives, it is all that your own programs do not explain.';

/** Gives the listed programs their traffic between two scans. `named` finds or adds a program. */
export function addTraffic(
  before: ProcessesValue,
  after: ProcessesValue,
  cache: WriteCache,
  programs: Iterable<Program>,
  named: (name: string) => Program,
): void {
  const seconds = after.uptimeSeconds - before.uptimeSeconds;
  const listed = new Map([...programs].flatMap(({ processes }) => processes.map((each) => [each.pid, each])));
  const online = before.sockets && after.sockets ? 0 : null;
  for (const process of listed.values())
    if (process.diskBytes) process.traffic = { read: 0, written: 0, received: online, sent: online };

  const add = ({ program, process, bytes }: Moved, keys: [keyof Traffic, keyof Traffic]): void => {
    const holder = listed.get(process?.pid ?? 0) ?? named(program);
    const traffic = (holder.traffic ??= { read: null, written: null, received: null, sent: null });
    for (const at of [0, 1] as const) traffic[keys[at]] = (traffic[keys[at]] ?? 0) + bytes[at] / seconds;
    if (program === OTHER_USERS) named(program).note = OTHERS_NOTE;
  };
  const restAs = (program: string, bytes: InAndOut): Moved[] => (both(bytes) > 0 ? [{ program, bytes }] : []);

  const disk = diskBetween(before, after);
  const others = restAs(OTHER_USERS, restOf({ ...disk, moved: cache.reachingDrives(disk, after) }));
  for (const each of [...disk.moved, ...others]) add(each, ['read', 'written']);
  const network = networkBetween(before, after);
  const rest = restAs(UNATTRIBUTED, less(network.total, bytesOf(network.moved)));
  for (const each of [...network.moved, ...rest]) add(each, ['received', 'sent']);
  if (rest.length === 0) return;
  const holders = udpHolders(after);
  const note = `UDP, packets' headers and short connections. UDP sockets are held by ${holders.join(', ') || 'none of your programs'}.`;
  Object.assign(named(UNATTRIBUTED), { holders, note });
}
