import { definePanel, isPresent } from '../panel';

export default definePanel({
  gather({ read, blocks, history, range, now }) {
    const params = blocks.paramsOf('gpu')[0] ?? history.gpuParams;
    // Of several cards, only one is recorded.
    const isRecorded = params.card === history.gpuParams.card;
    return { reading: read('gpu', params), points: isRecorded ? history.gpu.points(range, now) : undefined };
  },
  dashboard: { column: 'processes', order: 40, isShown: ({ reading }) => isPresent(reading) },
});
