import type { Files } from '../../system/files';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { isRunning, type ProcessIdentity } from './identity';
import { printable } from './stat';

const MAX_COMMAND_BYTES = 4096;

export interface ProcessDetails {
  /** Outside text, for reading only. It is empty for a thread of the kernel. */
  commandLine: string;
  /** The effective user's name, or else the number. */
  user: string | null;
}

/** What a scan leaves unread, for the one process that the user has chosen. */
export const processDetails: Collector<ProcessDetails, ProcessIdentity> = ({ files }, identity) => ({
  async read() {
    const [command, status] = await Promise.all([
      files.read(`/proc/${identity.pid}/cmdline`, MAX_COMMAND_BYTES),
      files.read(`/proc/${identity.pid}/status`),
    ]);
    // Asked last, so that what was read cannot be of a later process with the same PID.
    if (!(await isRunning(files, identity))) return absent('It has ended.');
    const uid = /^Uid:\s+\d+\s+(\d+)/m.exec(status ?? '')?.[1];
    const isCut = Buffer.byteLength(command ?? '') >= MAX_COMMAND_BYTES;
    return ok({
      commandLine: printable((command ?? '').replaceAll(/[\0\n\t]/g, ' ').trim()) + (isCut ? '…' : ''),
      user: uid === undefined ? null : printable(await userNameOf(files, uid)),
    });
  },
});

/** Not with `getpwuid`, which may wait for a directory server. */
async function userNameOf(files: Files, uid: string): Promise<string> {
  const entries = ((await files.read('/etc/passwd')) ?? '').split('\n').map((line) => line.split(':'));
  const isOwn = Number(uid) === process.geteuid?.();
  return entries.find((fields) => fields[2] === uid)?.[0] ?? (isOwn ? process.env['USER'] : undefined) ?? uid;
}
