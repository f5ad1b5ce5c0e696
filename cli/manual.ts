import { join } from 'node:path';
import { packageRoot } from '../system/package-root';

/** Every package has the manual and the schema here. The path holds no version, so it outlasts an upgrade. */
export function manualFolder(): string {
  return join(packageRoot(), 'docs');
}
