// The file that Electron starts. It only loads the rest of the bundle.
import { enableCompileCache } from '../system/compile-cache';

enableCompileCache();
void import('./main');
