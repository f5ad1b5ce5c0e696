import type { DockContext } from '../context';

export function startTray(_context: DockContext): void {}
