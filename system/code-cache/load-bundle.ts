import { join } from 'node:path';
import { cacheFolder } from '../folders';
import { loaderWithCache } from './cached-loader';
import { CodeCache } from './code-cache';
import { onStarted } from './started';

/** From Node 22.10. */
interface CompileCache {
  enableCompileCache?(folder: string): void;
  flushCompileCache?(): void;
}

/** Runs a bundle, from cached bytecode if it can. A cache holds the functions that ran, so each `use` has its own. */
export function loadBundle(entry: string, use: string): void {
  const folder = join(cacheFolder(), 'code', use);
  // Lintel's own loader serves only the one Node that has no such cache, and whose V8 no longer changes.
  if (process.versions.node.startsWith('20.')) {
    const cache = new CodeCache(folder);
    onStarted(() => cache.save());
    loaderWithCache(cache, require)(entry);
  } else {
    const modules = require('node:module') as CompileCache;
    modules.enableCompileCache?.(folder);
    onStarted(() => modules.flushCompileCache?.());
    require(entry);
  }
}
