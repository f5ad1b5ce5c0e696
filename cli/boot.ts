#!/usr/bin/env node
// The `lintel` file itself. It loads the rest of the bundle as Node would, but from cached bytecode.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CodeCache } from './code-cache';
import { onStarted } from './started';

const OPENING = Buffer.from('(function (exports, require, module, __filename, __dirname) {');
const CLOSING = Buffer.from('\n})');

const { XDG_CACHE_HOME, HOME = '/' } = process.env;
const cacheHome = XDG_CACHE_HOME?.startsWith('/') ? XDG_CACHE_HOME : join(HOME, '.cache');
// A cache holds the functions that ran, and the status line runs other ones than the bar's launcher.
const face = process.argv.includes('status') ? 'status' : 'bar';
const cache = new CodeCache(join(cacheHome, 'lintel/code', face));
const modules = new Map<string, { exports: unknown }>();

function load(filename: string): unknown {
  const known = modules.get(filename);
  if (known) return known.exports;
  const loading = { exports: {} };
  modules.set(filename, loading);
  const folder = dirname(filename);
  const requireFrom = (name: string): unknown =>
    name.startsWith('./') ? load(join(folder, name)) : require(name);
  // Joined as bytes, so that V8's heap gets the text only once.
  const source = Buffer.concat([OPENING, readFileSync(filename), CLOSING]).toString();
  const body = cache.compile(filename, source).runInThisContext() as (...args: unknown[]) => void;
  body(loading.exports, requireFrom, loading, filename, folder);
  return loading.exports;
}

onStarted(() => cache.save());
load(join(__dirname, 'cli/main.cjs'));
