import { checked, libcFunction } from '../../system/native';

type Strings = (string | null)[];

const execve = libcFunction<[string, Strings, Strings]>(
  'int execve(const char *path, const char **argv, const char **envp)',
);
const fcntl = libcFunction<[number, number, number]>('int fcntl(int fd, int command, int argument)');
const dup2 = libcFunction<[number, number]>('int dup2(int from, int to)');
const signal = libcFunction<[number, null], unknown>('void *signal(int number, void *handler)');
const sigprocmask = libcFunction<[number, Buffer, null]>('int sigprocmask(int how, void *set, void *old)');

const [F_SETFD, F_GETFL, F_SETFL] = [2, 3, 4];
const O_NONBLOCK = 0o4000;
const [SIGPIPE, SIGXFSZ] = [13, 25];
const SIG_SETMASK = 2;
const SIGSET_BYTES = 128;

export function setBlocking(fd: number, blocks: boolean): void {
  const flags = fcntl(fd, F_GETFL, 0);
  fcntl(fd, F_SETFL, blocks ? flags & ~O_NONBLOCK : flags | O_NONBLOCK);
}

/** Becomes another program, under the same pid, so that no Node stays resident. Throws if it cannot. */
export function replaceProcess(
  path: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  passedFds: readonly (readonly [from: number, to: number])[] = [],
): void {
  // Node marks even stdio close-on-exec, makes pipes non-blocking and ignores two signals. All would carry over.
  for (const fd of [0, 1, 2]) {
    fcntl(fd, F_SETFD, 0);
    setBlocking(fd, true);
  }
  for (const number of [SIGPIPE, SIGXFSZ]) signal(number, null);
  sigprocmask(SIG_SETMASK, Buffer.alloc(SIGSET_BYTES), null);

  const variables = Object.entries(env).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${value}`,
  );
  // Last, because it takes these descriptors away from Node.
  for (const [from, to] of passedFds) fcntl(checked('dup2', dup2(from, to)), F_SETFD, 0);
  checked(`starting ${path}`, execve(path, [path, ...args, null], [...variables, null]));
}
