#!/usr/bin/env node
// The `lintel` file itself. It only loads the rest of the bundle.
import { enableCompileCache } from '../system/compile-cache';

enableCompileCache();
void import('./main');
