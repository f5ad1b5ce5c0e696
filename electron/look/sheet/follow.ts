import { watchFile } from '../../../config/watch';
import type { Bundle } from './bundle';

export interface FollowedSheet {
  /** Resolves once the listener has the sheet as it is now. */
  reread(): Promise<void>;
  close(): void;
}

export type MakeBundle = (watch: (path: string) => void) => Promise<Bundle>;

/** Makes the bundle again whenever one of its files changes, appears or goes. `warn` hears of each fault once. */
export function followBundle(
  makeBundle: MakeBundle,
  listener: (bundle: Bundle) => void,
  warn: (message: unknown) => void,
): FollowedSheet {
  const stopByPath = new Map<string, () => void>();
  let warned: string[] = [];
  let last = Promise.resolve();
  let isQueued = false;

  function watchOnly(paths: Set<string>): void {
    for (const [path, stop] of stopByPath) if (!paths.has(path) && stopByPath.delete(path)) stop();
  }

  async function read(): Promise<void> {
    isQueued = false;
    const paths = new Set<string>();
    const bundle = await makeBundle((path) => {
      paths.add(path);
      if (!stopByPath.has(path)) stopByPath.set(path, watchFile(path, reread));
    });
    watchOnly(paths);
    for (const warning of bundle.warnings) if (!warned.includes(warning)) warn(warning);
    warned = bundle.warnings;
    listener(bundle);
  }

  /** In turn, so that an older reading cannot overtake a newer one. */
  function reread(): Promise<void> {
    if (!isQueued) last = last.then(read).catch(warn);
    isQueued = true;
    return last;
  }

  return { reread, close: () => watchOnly(new Set()) };
}
