// The file that Electron starts. It only loads the rest of the bundle.
import { join } from 'node:path';
import { loadBundle } from '../system/code-cache/load-bundle';

loadBundle(join(__dirname, 'dock.cjs'), 'dock');
