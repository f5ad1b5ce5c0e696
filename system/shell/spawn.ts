import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { libcFunction } from '../native';
import { childEnvironment, takeEnvironmentFrom, type Variables } from './environment';

const F_SETFD = 2;
const FD_CLOEXEC = 1;
const PRIO_PROCESS = 0;

const fcntl = libcFunction<[number, number, number]>('int fcntl(int, int, int)');
const getPriority = libcFunction<[number, number]>('int getpriority(int, int)');
const setPriority = libcFunction<[number, number, number]>('int setpriority(int, int, int)');

let usersNiceness: number | undefined;

/** From now on, children start as if process `pid` had started them, untouched by what Electron does to its own. */
export function spawnAsChildrenOf(pid: number): void {
  takeEnvironmentFrom(pid);
  usersNiceness = getPriority(PRIO_PROCESS, pid);
}

/** Chromium raises its main thread's priority where it may, and a child would inherit that. */
function withUsersNiceness<Result>(start: () => Result): Result {
  if (usersNiceness === undefined) return start();
  const own = getPriority(PRIO_PROCESS, 0);
  setPriority(PRIO_PROCESS, 0, usersNiceness);
  try {
    return start();
  } finally {
    setPriority(PRIO_PROCESS, 0, own);
  }
}

// Chromium leaves many of its descriptors open across `exec`, and Node closes none for a child.
function closeDescriptorsOnExec(): void {
  for (const fd of readdirSync('/proc/self/fd').map(Number)) if (fd > 2) fcntl(fd, F_SETFD, FD_CLOEXEC);
}

/** Starts a shell command that inherits nothing of Lintel's. It leads a process group of its own. */
export function spawnShell(
  command: string,
  variables: Variables,
  stdio: StdioOptions,
  argv0?: string,
): ChildProcess {
  closeDescriptorsOnExec();
  const options = { env: childEnvironment(variables), detached: true, stdio, argv0 };
  return withUsersNiceness(() => spawn('/bin/sh', ['-c', command], options));
}
