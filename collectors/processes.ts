import type { Collector } from './collector';
import { absent } from './reading';

export const processes: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
