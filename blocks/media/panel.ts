import { valueOf } from '../../system/data/value-of';
import { definePanel } from '../panel';
import { playerFilter } from './player-filter';

export default definePanel({
  block: 'media',
  gather({ read, options }) {
    const filter = playerFilter(options);
    return {
      media: read('media', { ...filter, followsPosition: true }, 'events'),
      // A field of its own, so that it is not sent again with each second of the position.
      cover: valueOf(read('media_cover', filter, 'events'))?.url ?? null,
    };
  },
});
