import type { ChildProcess, StdioOptions } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { libcFunction } from '../collectors/system/native';
import { childEnvironment, type Variables } from './environment';

const F_SETFD = 2;
const FD_CLOEXEC = 1;

const fcntl = libcFunction<[number, number, number]>('int fcntl(int, int, int)');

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
  // Loaded here, because a bar without commands never needs it.
  const { spawn } = process.getBuiltinModule('node:child_process');
  return spawn('/bin/sh', ['-c', command], {
    env: childEnvironment(variables),
    detached: true,
    stdio,
    argv0,
  });
}
