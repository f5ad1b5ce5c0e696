import type { ReactNode } from 'react';

export function Tooltips(_props: { root: HTMLElement }): ReactNode {
  return null;
}
