import { memo, type ReactNode } from 'react';
import { EmbedRoom } from './EmbedRoom';
import { Item } from './Item';
import { useTray } from './store';

export const Tray = memo(function Tray(): ReactNode {
  const items = useTray((state) => state.items);
  return (
    <div className="tray" data-own-mouse>
      {items.map((item) => (
        <Item key={item.id} item={item} />
      ))}
      <EmbedRoom />
    </div>
  );
});
