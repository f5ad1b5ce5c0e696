import { setFlagsFromString } from 'node:v8';
import { beforeEach, expect, test, vi } from 'vitest';
import { quietV8 } from './quiet-v8';

let heapBytes = 0;
vi.mock('node:v8', () => ({
  setFlagsFromString: vi.fn(),
  getHeapStatistics: () => ({ used_heap_size: (heapBytes += 2 ** 24) }),
}));
beforeEach(() => void vi.clearAllMocks());

test.each([{ node: '27.0.0' }, { node: '20.18.1', electron: '33.2.1' }])(
  'V8 is left alone on %o',
  async (versions: any) => {
    await quietV8(versions);
    expect(setFlagsFromString).not.toHaveBeenCalled();
  },
);

test('a V8 that ignores the flags, and so offers no collection, does no harm', async () => {
  const onUpdate = await quietV8({ node: '20.19.0' } as any);
  expect(setFlagsFromString).toHaveBeenCalled();
  expect(() => Array.from({ length: 100 }, onUpdate)).not.toThrow();
});
