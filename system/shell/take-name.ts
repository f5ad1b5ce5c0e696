import { libcFunction } from '../native';

const [SIGRTMIN, SIGRTMAX] = [34, 64];

const dlsym = libcFunction<[null, string], unknown>('void *dlsym(void *, const char *)');
const signal = libcFunction<[number, unknown], unknown>('void *signal(int, void *)');

/**
 * Takes the name `lintel`, at which key bindings aim their refresh signals. Until a block asks for one of them, it does
 * nothing; by default it would end the process, or open Node's debugger.
 */
export function takeName(): void {
  for (const name of ['SIGUSR1', 'SIGUSR2'] as const) process.on(name, () => {});
  // Any harmless function will do. Ignoring them would pass on to children, and a shell could not trap them then.
  const doNothing = dlsym(null, 'getpid');
  for (let number = SIGRTMIN; number <= SIGRTMAX; number++) signal(number, doNothing);
  process.title = 'lintel';
}
