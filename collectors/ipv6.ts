import type { Collector } from './collector';
import { absent } from './reading';

export const ipv6: Collector<unknown> = () => ({ read: () => absent('not collected yet') });
