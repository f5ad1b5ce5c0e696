import { checked, libcFunction } from '../../collectors/system/native';

type Strings = (string | null)[];

const execve = libcFunction<[string, Strings, Strings]>(
  'int execve(const char *path, const char **argv, const char **envp)',
);
const fcntl = libcFunction<[number, number, number]>('int fcntl(int fd, int command, int argument)');
const pipe2 = libcFunction<[Int32Array, number]>('int pipe2(_Out_ int *fds, int flags)');
const signal = libcFunction<[number, null], unknown>('void *signal(int number, void *handler)');
const sigprocmask = libcFunction<[number, Buffer, null]>('int sigprocmask(int how, void *set, void *old)');

const [F_SETFD, F_GETFL, F_SETFL] = [2, 3, 4];
const [O_NONBLOCK, O_CLOEXEC] = [0o4000, 0o2000000];
const [SIGPIPE, SIGXFSZ] = [13, 25];
const SIG_SETMASK = 2;
const SIGSET_BYTES = 128;

export function openPipe(): { readFd: number; writeFd: number } {
  const fds = new Int32Array(2);
  checked('pipe2', pipe2(fds, O_CLOEXEC));
  const [readFd = -1, writeFd = -1] = fds;
  return { readFd, writeFd };
}

/** Becomes another program, under the same pid, so that no Node stays resident. Throws if it cannot. */
export function replaceProcess(
  path: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  keptFds: readonly number[] = [],
): void {
  // Node marks even stdio close-on-exec, makes pipes non-blocking and ignores two signals. All would carry over.
  for (const fd of [0, 1, 2, ...keptFds]) {
    fcntl(fd, F_SETFD, 0);
    fcntl(fd, F_SETFL, fcntl(fd, F_GETFL, 0) & ~O_NONBLOCK);
  }
  for (const number of [SIGPIPE, SIGXFSZ]) signal(number, null);
  sigprocmask(SIG_SETMASK, Buffer.alloc(SIGSET_BYTES), null);

  const variables = Object.entries(env).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${value}`,
  );
  checked(`starting ${path}`, execve(path, [path, ...args, null], [...variables, null]));
}
