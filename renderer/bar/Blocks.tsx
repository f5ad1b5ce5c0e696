import { memo, type ReactNode } from 'react';
import type { Position } from '../../blocks/block';
import { BlockSlot } from './Slot';
import { useBlocks } from './stores';

interface Props {
  position: Position;
  /** The ids of the blocks whose text is cut off. */
  clipped: readonly string[];
}

export const Blocks = memo(function Blocks({ position, clipped }: Props): ReactNode {
  const ids = useBlocks((state) => state[position]);
  return (
    <div className="blocks" data-position={position}>
      {ids.map((id) => (
        <BlockSlot key={id} id={id} isClipped={clipped.includes(id)} />
      ))}
    </div>
  );
});
