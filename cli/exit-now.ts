import { libcFunction } from '../collectors/system/native';

const exit = libcFunction<[number], void>('void _exit(int)');

/** Like `process.exit`, but it does not wait for threads, one of which may hang in a read for ever. */
export function exitNow(status: number): never {
  process.once('exit', () => exit(status));
  process.exit(status);
}
