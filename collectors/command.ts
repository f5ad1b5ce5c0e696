import type { Collector } from './collector';
import { absent } from './reading';

export const command: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
