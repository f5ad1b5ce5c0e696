import type { Collector } from './collector';
import { ok } from './reading';

/** Whether a path exists. One that we may not look at does not, as for `test -e`. */
export const path: Collector<{ exists: boolean }, { path: string }> = ({ files }, params) => ({
  async read() {
    if (params.path === '') throw new Error('path is not set');
    return ok({ exists: await files.exists(params.path).catch(() => false) });
  },
});
