import type { Collector } from './collector';
import { absent } from './reading';

export const pidfile: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
