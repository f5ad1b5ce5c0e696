import type { Socket } from 'node:net';
import { spawnShell } from './spawn';

/** A group gets this long between SIGTERM and SIGKILL. */
const GRACE_MS = 1000;

/**
 * A shell that is told the live groups on each change. Its input ends when Lintel does, however that happens,
 * and it then ends those groups. It stands outside them, so it is never stopped with them.
 */
const REAPER = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s TERM -- -$group; kill -s CONT -- -$group; done
tries=${GRACE_MS / 50}
for group in $groups; do
  while kill -s 0 -- -$group && [ $((tries -= 1)) -gt 0 ]; do sleep 0.05; done
  kill -s KILL -- -$group
done`;

const groups = new Set<number>();
let reaperInput: Socket | undefined;

function startReaper(): Socket | undefined {
  const reaper = spawnShell(REAPER, {}, ['pipe', 'ignore', 'ignore']);
  const forget = (): void => void (reaperInput = undefined);
  reaper.on('error', forget).on('exit', forget).unref();
  return (reaper.stdin as Socket | undefined)?.on('error', forget).unref();
}

function tellReaper(): void {
  reaperInput ??= startReaper();
  reaperInput?.write(`${[...groups].join(' ')}\n`);
}

/** Returns whether anything was there to receive it. */
export function signalGroup(group: number, signal: NodeJS.Signals | number): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

/** From now on the group ends when Lintel does. */
export function adoptGroup(group: number): void {
  groups.add(group);
  tellReaper();
}

/** The group may live on without Lintel. */
export function releaseGroup(group: number): void {
  if (groups.delete(group)) tellReaper();
}

/** Ends every process of a group, stopped or not. */
export function endGroup(group: number): void {
  if (!signalGroup(group, 'SIGTERM')) return releaseGroup(group);
  signalGroup(group, 'SIGCONT');
  setTimeout(() => {
    signalGroup(group, 'SIGKILL');
    releaseGroup(group);
  }, GRACE_MS).unref();
}
