import type { Collector } from './collector';
import { absent } from './reading';

export const file: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
