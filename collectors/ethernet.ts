import type { Collector } from './collector';
import { absent } from './reading';

export const ethernet: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
