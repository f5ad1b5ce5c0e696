#!/usr/bin/env node
// The `lintel` file itself. It only loads the rest of the bundle.
import { join } from 'node:path';
import { loadBundle } from '../system/code-cache/load-bundle';

loadBundle(join(__dirname, 'cli/main.cjs'), process.argv.includes('status') ? 'status' : 'bar');
