import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Refresher } from './refresher';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a flood of requests is one read now and one later, and then no timer runs', async () => {
  const read = vi.fn(() => Promise.reject(new Error('gone')));
  const refresher = new Refresher(read);
  for (let i = 0; i < 1000; i++) refresher.request();
  expect(read).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(1000);
  expect(read).toHaveBeenCalledTimes(2);
  expect(vi.getTimerCount()).toBe(0);
});

test('reads do not pile up behind one that hangs', async () => {
  const read = vi.fn(() => new Promise<void>(() => {}));
  const refresher = new Refresher(read);
  for (let i = 0; i < 5; i++) {
    refresher.request();
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(read).toHaveBeenCalledTimes(1);
});
