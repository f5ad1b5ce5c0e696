import type { DockContext } from '../context';

export function startPopups(_context: DockContext): void {}
