import { Cpu, PanelTop } from 'lucide-react';
import { use, useEffect, useState, type ReactNode } from 'react';
import type { IconImage } from '../../../system/icons/contract';
import { Icon } from '../../tray/Icon';
import { ConnectionOfPanel, type PanelConnection } from '../requests';

/** In CSS pixels, as in parts.css. */
const SIZE = 16;
const BUILT_IN = new Map<string, ReactNode>([
  ['Lintel', <PanelTop key="Lintel" aria-hidden />],
  ['Kernel', <Cpu key="Kernel" aria-hidden />],
]);

/** A program's icon, or else its first letter. */
export function ProgramIcon({ program }: { program: string }): ReactNode {
  const connection = use(ConnectionOfPanel);
  const drawing = BUILT_IN.get(program);
  if (drawing) return <span className="process-icon">{drawing}</span>;
  return connection && <InstalledIcon program={program} connection={connection} />;
}

function InstalledIcon({ program, connection }: { program: string; connection: PanelConnection }): ReactNode {
  const { useStore, send } = connection;
  const icon = useStore((state) => state[`icon:${program}`] as IconImage | undefined);
  const [box, setBox] = useState<HTMLElement | null>(null);
  useEffect(() => {
    const scale = box?.ownerDocument.defaultView?.devicePixelRatio;
    if (scale) send({ type: 'icon', program, sizePx: Math.round(SIZE * scale) });
  }, [box, program, send]);
  const initial = icon ? undefined : (/[\p{L}\p{N}]/u.exec(program)?.[0] ?? '?');
  return (
    <span ref={setBox} className="process-icon" data-initial={initial} aria-hidden>
      {icon && <Icon icon={icon} className="process-image" />}
    </span>
  );
}
