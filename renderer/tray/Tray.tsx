import type { ReactNode } from 'react';

export function Tray(): ReactNode {
  return null;
}
