import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Files } from '../../system/files';
import type { NetlinkSocket } from '../../system/netlink';
import type { System } from '../../system/system';
import { isCard, type Link } from '../network/link';
import { holdLinkTable } from '../network/link-table';
import { ask, askIfKnown, Attributes } from '../network/messages';
import { parseCounters } from '../network/proc-net';
import { formatAddress } from '../network/rtnetlink';
import type { Process } from './scanner';
import type { InAndOut } from './stat';

/** Who talks over which interface. It holds no address, and nothing of what stays on this machine. */
export interface Sockets {
  /** `pid` is `null` for a process that may not be read. The bytes are those of the connection's whole life. */
  tcp: { inode: number; pid: number | null; link: string; bytes: InAndOut }[];
  /** The processes that hold UDP sockets, for which the kernel counts no bytes. */
  udpPids: number[];
  /** The interfaces' own counters at that moment. */
  links: { name: string; role: 'card' | 'tunnel' | 'inner'; bytes: InAndOut }[];
  /** In reads of one process. */
  cost: number;
}

interface Socket {
  inode: number;
  uid: number;
  local: string;
  peer: string;
  bytes: InAndOut;
}

// From linux/sock_diag.h, linux/inet_diag.h and linux/tcp.h.
const NETLINK_SOCK_DIAG = 4;
const SOCK_DIAG_BY_FAMILY = 20;
const [AF_INET, AF_INET6] = [2, 10];
const [IPPROTO_TCP, IPPROTO_UDP] = [6, 17];
const INET_DIAG_INFO = 2;
const [REQUEST_BYTES, MESSAGE_BYTES] = [56, 72];
const [BYTES_ACKED_AT, BYTES_RECEIVED_AT] = [120, 128];
/** All but SYN_RECV, TIME_WAIT and LISTEN, which carry nothing. */
const STATES = 0xfff & ~((1 << 3) | (1 << 6) | (1 << 10));

/** Reading where a descriptor points costs about this share of reading a process. */
const DESCRIPTOR_COST = 1 / 25;
const DESCRIPTORS_PER_TURN = 256;

/** The PID of each socket that has been searched for. It outlives a probe, so that none is searched for twice. */
const ownersByFiles = new WeakMap<Files, Map<number, number | null>>();

/**
 * Reads the counters at once, and returns a function that finds their owners among the processes of a later scan.
 * Nothing, where the kernel or a sandbox has no `sock_diag`.
 */
export function readSockets(system: System): ((processes: Process[]) => Promise<Sockets>) | undefined {
  const { files } = system;
  const all = dumpAll(system);
  if (!all) return undefined;
  const counters = parseCounters(files.readNow('/proc/net/dev') ?? '');
  const { resource: table, release } = holdLinkTable(system, () => {});
  const links = table.links().filter(({ kind }) => kind !== 'loopback');
  release();
  const linkOf = new Map(
    links.flatMap(({ name, addresses }) => addresses.map(({ address }) => [address, name])),
  );
  const leaves = ({ local, peer }: Socket): boolean =>
    !isLoopback(local) && !isLoopback(peer) && !linkOf.has(peer);
  const [tcp, udp] = [all.tcp.filter(leaves), all.udp.filter(leaves)];
  // In a container, a veth is all there is.
  const hasCard = links.some((link) => isCard(link) && link.up);
  const roleOf = (link: Link): 'card' | 'tunnel' | 'inner' =>
    link.tunnel ? 'tunnel' : isCard(link) || !hasCard ? 'card' : 'inner';

  return async (processes) => {
    const { owners, cost } = await findOwners(files, [...tcp, ...udp], processes);
    return {
      tcp: tcp.map(({ inode, local, bytes }) => ({
        inode,
        pid: owners.get(inode) ?? null,
        link: linkOf.get(local) ?? '',
        bytes,
      })),
      udpPids: [...new Set(udp.flatMap(({ inode }) => owners.get(inode) ?? []))],
      links: links.map((link) => {
        const { rxBytes = 0, txBytes = 0 } = counters.get(link.name) ?? {};
        return { name: link.name, role: roleOf(link), bytes: [rxBytes, txBytes] };
      }),
      cost: cost + (all.tcp.length + all.udp.length) * DESCRIPTOR_COST,
    };
  };
}

function isLoopback(address: string): boolean {
  return address === '::1' || address.startsWith('127.');
}

function dumpAll({ netlink }: System): { tcp: Socket[]; udp: Socket[] } | undefined {
  let diag: NetlinkSocket | undefined;
  try {
    diag = netlink(NETLINK_SOCK_DIAG);
    return { tcp: dump(diag, IPPROTO_TCP), udp: dump(diag, IPPROTO_UDP) };
  } catch {
    return undefined;
  } finally {
    diag?.close();
  }
}

function dump(diag: NetlinkSocket, protocol: number): Socket[] {
  return [AF_INET, AF_INET6].flatMap((family) => {
    const request = Buffer.alloc(REQUEST_BYTES);
    request.set([family, protocol, 1 << (INET_DIAG_INFO - 1)]);
    request.writeUInt32LE(STATES, 4);
    // IPv6 and UDP may be missing from a kernel. Without TCP, every program would seem silent.
    const askFor = family === AF_INET && protocol === IPPROTO_TCP ? ask : askIfKnown;
    return askFor(diag, { type: SOCK_DIAG_BY_FAMILY, dump: true, body: [request], parse: parseSocket });
  });
}

function parseSocket(body: Buffer): Socket | null {
  // One that its program has closed has no inode.
  const inode = body.length < MESSAGE_BYTES ? 0 : body.readUInt32LE(68);
  if (inode === 0) return null;
  const addressAt = (at: number): string => {
    const isMapped = body.readBigUInt64BE(at) === 0n && body.readUInt32BE(at + 8) === 0xffff;
    if (body[0] === AF_INET) return formatAddress(body.subarray(at, at + 4)) ?? '';
    return formatAddress(body.subarray(isMapped ? at + 12 : at, at + 16)) ?? '';
  };
  const info = new Attributes(body.subarray(MESSAGE_BYTES)).bytes(INET_DIAG_INFO);
  const counterAt = (at: number): number =>
    info && info.length >= at + 8 ? Number(info.readBigUInt64LE(at)) : 0;
  return {
    inode,
    uid: body.readUInt32LE(64),
    local: addressAt(8),
    peer: addressAt(24),
    bytes: [counterAt(BYTES_RECEIVED_AT), counterAt(BYTES_ACKED_AT)],
  };
}

async function findOwners(
  files: Files,
  sockets: Socket[],
  processes: Process[],
): Promise<{ owners: Map<number, number | null>; cost: number }> {
  const known = ownersByFiles.get(files) ?? new Map<number, number | null>();
  const readable = new Map(processes.filter(({ diskBytes }) => diskBytes).map((each) => [each.pid, each]));
  const owners = new Map<number, number | null>();
  const wanted = new Set<number>();
  const ownUid = process.geteuid?.();
  for (const { inode, uid } of sockets) {
    const pid = known.get(inode);
    // A process that has ended may have left its socket to a child.
    const isKnown = pid === null || (pid !== undefined && readable.has(pid));
    owners.set(inode, isKnown ? pid : null);
    if (!isKnown && (uid === ownUid || ownUid === 0)) wanted.add(inode);
  }
  // A new socket is most likely of a process that has others, or else of a new process.
  const talkers = new Set(known.values());
  const likeliest = [...readable.values()].sort(
    (a, b) => Number(talkers.has(b.pid)) - Number(talkers.has(a.pid)) || b.startSeconds - a.startSeconds,
  );
  let count = 0;
  for (const { pid } of likeliest) {
    if (wanted.size === 0) break;
    for (const descriptor of await files.list(`/proc/${pid}/fd`).catch(() => [])) {
      if (++count % DESCRIPTORS_PER_TURN === 0) await nextTurn();
      const inode = Number(
        /^socket:\[(\d+)\]$/.exec(files.readLink(`/proc/${pid}/fd/${descriptor}`) ?? '')?.[1],
      );
      if (wanted.delete(inode)) owners.set(inode, pid);
    }
  }
  ownersByFiles.set(files, owners);
  return { owners, cost: count * DESCRIPTOR_COST };
}
