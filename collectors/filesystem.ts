import type { Collector } from './collector';
import { absent } from './reading';

export const filesystem: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
