import type { Collector } from './collector';
import { absent } from './reading';

export const path: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
