import { randomBytes } from 'node:crypto';
import { linkSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { liveMounts } from '../../system/files/live-mounts';
import { Machine } from '../testing/machine';
import { folders } from './folders';

vi.mock('../../system/files/live-mounts');

// Random, since a filesystem may compress.
const kib = (count) => randomBytes(count * 512).toString('hex');

test('the deepest large folders are listed, without other mounts, links or a file counted twice', async () => {
  const machine = new Machine({
    home: { me: { vidéos: { a: kib(2000) }, notes: { b: kib(4) }, c: kib(1000) } },
    mnt: { d: kib(4000) },
  });
  const { root } = machine;
  vi.mocked(liveMounts).mockReturnValue(new Map([[`${root}/mnt`, {}]]) as any);
  linkSync(`${root}/home/me/vidéos/a`, `${root}/home/me/vidéos/twin`);
  symlinkSync(`${root}/mnt`, `${root}/home/shortcut`);
  const probe = machine.open(folders, { path: root });
  await expect
    .poll(async () =>
      (await probe.value()).largest?.map(({ path, bytes, isRest }) => [
        path,
        Math.round(bytes / 1e6),
        isRest,
      ]),
    )
    .toEqual([
      [`${root}/home/me/vidéos`, 2, false],
      [`${root}/home/me`, 1, true],
    ]);
});

test('a scan that is closed counts no further', async () => {
  const machine = new Machine({ a: { b: 'text' } });
  vi.mocked(liveMounts).mockReturnValue(new Map());
  const [closed, open] = [1, 2].map(() => machine.open(folders, { path: machine.root }));
  closed.close();
  await expect.poll(async () => (await open.value()).largest).toBeDefined();
  expect(await closed.value()).toEqual({ bytes: 0, files: 0, unread: 0 });
});
