import type { ReactNode } from 'react';
import type { Position } from '../../blocks/block';
import type { Run } from './arrange';
import { BlockSlot } from './Slot';

interface Props {
  run: Run;
  position: Position;
  /** The ids of the blocks whose text is cut off. */
  clipped: readonly string[];
  /** The ids of those that have the bar's `separator_format` before them. */
  separated: ReadonlySet<string>;
}

export function Blocks({ run: { ids, group }, position, clipped, separated }: Props): ReactNode {
  return (
    <div className={group ? 'blocks group' : 'blocks'} data-position={position} data-group={group}>
      {ids.map((id) => (
        <BlockSlot key={id} id={id} isClipped={clipped.includes(id)} isSeparated={separated.has(id)} />
      ))}
    </div>
  );
}
