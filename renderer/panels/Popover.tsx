import type { ReactNode } from 'react';
import type { PanelName } from '../../blocks/block';

export default function Popover(_props: {
  panel: PanelName;
  anchor: HTMLElement;
  onClose(): void;
}): ReactNode {
  return null;
}
