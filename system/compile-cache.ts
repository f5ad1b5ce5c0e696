import nodeModule from 'node:module';
import { join } from 'node:path';
import { cacheFolder } from './folders';

/** Node has these from 22.10. */
const modules = nodeModule as { enableCompileCache?(folder: string): void; flushCompileCache?(): void };

/** The code that is loaded from now on starts from its cached bytecode. */
export function enableCompileCache(): void {
  modules.enableCompileCache?.(join(cacheFolder(), 'code'));
}

/** Node saves the cache only at an orderly exit, which a bar seldom has. */
export function saveCompileCache(): void {
  modules.flushCompileCache?.();
}
