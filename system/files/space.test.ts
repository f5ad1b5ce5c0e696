import { expect, test, vi } from 'vitest';
import { blockingCall } from './blocking-call';
import { space } from './space';

vi.mock('./blocking-call');
vi.mock('./live-mounts', async () => {
  const { parseMounts } = await import('./mount-table');
  const table = parseMounts(
    'nas:/a /a nfs4 rw\nnas:/b /b nfs4 rw\n//pc/c /c cifs rw\n//pc/d /d cifs rw\nother:/e /e nfs rw',
  );
  return { liveMounts: () => table };
});

test("one server's shares are asked in turn, and a failure does not end the queue", async () => {
  const asked = new Map();
  vi.mocked(blockingCall).mockImplementation(
    (_, path) => new Promise((resolve, reject) => asked.set(path, { resolve, reject })),
  );
  const [a, b] = ['/a', '/b', '/c', '/d', '/e'].map(space);
  await new Promise(setImmediate);
  expect([...asked.keys()]).toEqual(['/a', '/c', '/e']);

  asked.get('/a').reject(new Error('ESTALE'));
  await expect(a).rejects.toThrow('ESTALE');
  await new Promise(setImmediate);
  asked.get('/b').resolve([1 << 20, 512, 10, 4, 2]);
  expect(await b).toEqual({ totalBytes: 5120, freeBytes: 2048, availableBytes: 1024 });
});
