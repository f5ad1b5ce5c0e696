#!/usr/bin/env node
// The `lintel` file itself. It loads the rest of the bundle, from cached bytecode if it can.
import { join } from 'node:path';
import { cacheFolder } from '../system/folders';
import { loaderWithCache } from './cached-loader';
import { CodeCache } from './code-cache';
import { onStarted } from './started';

/** From Node 22.10. */
interface CompileCache {
  enableCompileCache?(folder: string): void;
  flushCompileCache?(): void;
}

// A cache holds the functions that ran, and the status line runs other ones than the bar's launcher.
const folder = join(cacheFolder(), 'code', process.argv.includes('status') ? 'status' : 'bar');
const main = join(__dirname, 'cli/main.cjs');

// Lintel's own loader serves only the one Node that has no such cache, and whose V8 no longer changes.
if (process.versions.node.startsWith('20.')) {
  const cache = new CodeCache(folder);
  onStarted(() => cache.save());
  loaderWithCache(cache, require)(main);
} else {
  const modules = require('node:module') as CompileCache;
  modules.enableCompileCache?.(folder);
  onStarted(() => modules.flushCompileCache?.());
  require(main);
}
