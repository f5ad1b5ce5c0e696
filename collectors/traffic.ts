import type { Collector } from './collector';
import { absent } from './reading';

export const traffic: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
