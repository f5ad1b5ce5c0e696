import type { Collector } from './collector';
import { ok } from './reading';

/** For a block that shows only what its config says. */
export const nothing: Collector<Record<string, never>> = () => ({ read: () => ok({}) });
