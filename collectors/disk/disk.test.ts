import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { filesystem } from '../filesystem';
import { Machine } from '../testing/machine';
import { disk } from '.';
import { ThroughputMeter } from './throughput';

const SPACE = { totalBytes: 1000, freeBytes: 400, availableBytes: 300 };

/** Each mount is `major:minor root point type source`, and then `ro` if it is read-only. */
function machineWith(mounts) {
  const lines = mounts.map((mount, index) => {
    const [number, root, point, type, source, access = 'rw'] = mount.split(' ');
    return `${index + 2} 1 ${number} ${root} ${point} ${access} - ${type} ${source} rw\n`;
  });
  const machine = new Machine({ '/proc/self/mountinfo': lines.join('') });
  return { machine, space: vi.spyOn(machine.system.files, 'space').mockReturnValue(SPACE) };
}

const diskstats = (device, read, written) => `  ${device} 1 0 ${read} 0 1 0 ${written} 0 0 0 0\n`;

test('lists the filesystems that hold files, each once', async () => {
  const { machine } = machineWith([
    '0:30 /@ / btrfs /dev/sda2',
    '0:30 /@home /home btrfs /dev/sda2',
    '0:22 / /run tmpfs tmpfs',
    '8:17 /photos /a ext4 /dev/sdb1',
    '8:17 / /run/media/u/My\\040Disk ext4 /dev/sdb1',
    '0:50 / /mnt/nas nfs4 nas:/share',
    '0:51 / /mnt/ssh fuse.sshfs host:',
    '0:52 / /tank zfs tank',
    '0:53 / /tmp tmpfs tmpfs',
    '0:21 / /proc proc proc',
    '0:23 / /dev/shm tmpfs tmpfs',
    '0:24 / /run/user/1000/doc fuse.portal portal',
    '0:25 / /var/lib/docker/overlay2/x/merged overlay overlay',
    '0:26 / /net autofs systemd-1',
    '7:0 / /snap/core/1 squashfs /dev/loop0',
  ]);
  const { mounts } = await machine.open(disk).value();
  expect(mounts.map(({ path }) => path)).toEqual([
    '/',
    '/home',
    '/mnt/nas',
    '/mnt/ssh',
    '/run/media/u/My Disk',
    '/tank',
    '/tmp',
  ]);
  expect(mounts[0]).toMatchObject({
    totalBytes: 1000,
    usedBytes: 600,
    availableBytes: 300,
    readBytesPerSecond: null,
  });
});

test("containers' layers and volumes are left out wherever they are, but not the disk that holds them", async () => {
  const id = 'a1'.repeat(32);
  const { machine } = machineWith([
    '8:1 / / ext4 /dev/sda1',
    '8:2 / /var/lib/docker xfs /dev/sda2',
    '8:3 / /var/lib/containers/storage xfs /dev/sda3',
    '8:4 / /mnt/containers/photos ext4 /dev/sda4',
    '253:3 / /var/lib/docker/devicemapper/mnt/aa11 xfs /dev/mapper/docker-8:1-1001-aa11',
    '253:4 / /data/d/devicemapper/mnt/bb22 xfs /dev/dm-4',
    '0:60 / /tank/d/zfs/graph/cc33 zfs tank/d/cc33',
    '0:61 / /home/u/.local/share/containers/storage/overlay/dd44/merged fuse.fuse-overlayfs fuse-overlayfs',
    `0:62 / /data/d/containers/${id}/mounts/shm tmpfs shm`,
    '253:5 / /run/containerd/io.containerd.runtime.v2.task/default/web/rootfs ext4 /dev/dm-5',
    '8:32 / /var/lib/kubelet/pods/1-2/volumes/kubernetes.io~csi/pvc-1/mount ext4 /dev/sdc',
    '0:63 / /var/snap/microk8s/common/var/lib/kubelet/pods/1-2/volumes/token tmpfs tmpfs',
    '253:6 / /var/snap/lxd/common/lxd/storage-pools/default/containers/web ext4 /dev/lxd/web',
    '0:64 / /var/lib/incus/devices/web/shmounts tmpfs tmpfs',
    '253:7 / /srv/lxc/web/rootfs ext4 /dev/vg/web',
    '7:1 / /var/lib/waydroid/rootfs ext4 /dev/loop1',
    '7:2 / /var/lib/machines/build ext4 /dev/loop2',
  ]);
  const { mounts } = await machine.open(disk).value();
  expect(mounts.map(({ path }) => path)).toEqual([
    '/',
    '/mnt/containers/photos',
    '/var/lib/containers/storage',
    '/var/lib/docker',
  ]);
});

test('a folder of a Btrfs subvolume that is mounted again is no disk of its own', async () => {
  const { machine } = machineWith([]);
  machine.write({
    '/proc/self/mountinfo': `2 1 0:30 /root / rw - btrfs /dev/sda2 rw,subvolid=256,subvol=/root
3 2 0:30 /home /home rw - btrfs /dev/sda2 rw,subvolid=257,subvol=/home
4 2 0:30 /root/srv/d/btrfs /srv/d/btrfs rw - btrfs /dev/sda2 rw,subvolid=256,subvol=/root`,
  });
  expect((await machine.open(disk).value()).mounts.map(({ path }) => path)).toEqual(['/', '/home']);
});

test('the rates of Btrfs on several devices are those of all', async () => {
  const { machine } = machineWith(['0:30 / / btrfs /dev/sdzy']);
  machine.write({
    '/sys/fs/btrfs': { 'one/devices/sdzx/size': 1, 'two/devices': { 'sdzy/size': 1, 'sdzz/size': 1 } },
  });
  const probe = machine.open(disk);
  const rate = async (sectors) => {
    const lines = ['8 0 sdzx', '8 16 sdzy', '8 32 sdzz'].map((device) => diskstats(device, sectors, 0));
    machine.write({ '/proc/diskstats': lines.join('') });
    await machine.time.step(1000);
    return (await probe.value()).mounts[0].readBytesPerSecond;
  };
  expect([await rate(0), await rate(2)]).toEqual([null, 2048]);
});

test('rates come by device number or name, and are never negative or jumpy', async () => {
  const { machine } = machineWith(['8:1 / / ext4 /dev/root', '0:30 / /home btrfs /dev/sdzz2']);
  const probe = machine.open(disk);
  const rates = async (afterMs, first, second) => {
    await machine.time.step(afterMs);
    machine.write({ '/proc/diskstats': diskstats('8 1 sda1', first, 0) + diskstats('8 2 sdzz2', 0, second) });
    const [root, home] = (await probe.value()).mounts;
    return [root.readBytesPerSecond, home.writeBytesPerSecond];
  };
  expect(await rates(0, 100, 100)).toEqual([null, null]);
  expect(await rates(2000, 104, 108)).toEqual([1024, 2048]);
  expect(await rates(5, 204, 108)).toEqual([1024, 2048]);
  expect(await rates(995, 3, 108)).toEqual([null, 0]);
});

test('a mount that hangs loses its figures, is asked once, delays one reading, and recovers', async () => {
  const { machine, space } = machineWith(['8:1 / / ext4 /dev/sda1', '0:50 / /nas nfs4 nas:/']);
  const probe = machine.open(disk);
  const totals = async () => (await probe.value()).mounts.map(({ totalBytes }) => totalBytes);
  await totals();

  let answer;
  space
    .mockClear()
    .mockImplementation((path) => (path === '/' ? SPACE : new Promise((resolve) => (answer = resolve))));
  const delayed = totals();
  await machine.time.step(3000);
  expect(await delayed).toEqual([1000, 1000]);
  expect(await totals()).toEqual([1000, null]);
  expect(await totals()).toEqual([1000, null]);
  expect(space.mock.calls.filter(([path]) => path === '/nas')).toHaveLength(1);

  answer(SPACE);
  space.mockReturnValue(SPACE);
  await machine.time.step();
  expect(await totals()).toEqual([1000, 1000]);
});

test('300 mounts cost one question each, and their list is worked out once', async () => {
  const { machine, space } = machineWith(
    Array.from({ length: 300 }, (_, n) => `8:${n} / /mnt/${n} ext4 /dev/sdzz${n}`),
  );
  const realPath = vi.spyOn(machine.system.files, 'realPath');
  const probe = machine.open(disk);
  await probe.read();
  expect((await probe.value()).mounts).toHaveLength(300);
  expect([space.mock.calls.length, realPath.mock.calls.length]).toEqual([600, 300]);
});

test('a filesystem is found at its mount point alone, however that is written', async () => {
  const { machine } = machineWith(['8:1 / / ext4 /dev/sda1', '8:17 / /mnt/My\\040Disk vfat /dev/sdb1']);
  const read = (path) => machine.open(filesystem, { path }).read();
  expect(await read('/mnt/My Disk/')).toEqual({
    status: 'ok',
    value: { ...SPACE, path: '/mnt/My Disk', device: '/dev/sdb1', type: 'vfat', isImage: false },
  });
  expect(await read('/mnt')).toEqual({ status: 'absent', reason: 'nothing is mounted at /mnt' });
});

const DATA = '8:3 / /data ext4 /dev/sda3';

test.for([
  ['composefs', ['0:30 / / overlay composefs ro', DATA], '/data', true],
  ['squashfs', ['7:0 / / squashfs /dev/loop0 ro', DATA], '/data', true],
  ['erofs that claims to be writable', ['7:0 / / erofs /dev/loop0', DATA], '/data', true],
  ['a DVD', ['11:0 / / iso9660 /dev/sr0 ro', DATA], '/data', true],
  ['ext4 under dm-verity', ['254:0 / / ext4 /dev/mapper/root ro', DATA], '/data', true],
  [
    'an image that holds the home too',
    ['7:0 / / squashfs /dev/loop0 ro', '8:3 / /var ext4 /dev/sda3'],
    '/var',
    true,
  ],
  ['an image and nothing else', ['7:0 / / squashfs /dev/loop0 ro'], '/', true],
  ['a writable overlay', ['0:30 / / overlay overlay', DATA], '/', false],
  [
    'a snapshot on a writable disk',
    ['0:30 /@snap / btrfs /dev/sda2 ro', '0:30 /@data /data btrfs /dev/sda2'],
    '/',
    false,
  ],
] as const)('the main filesystem, where the root is %s', async ([, mounts, path, isImage]) => {
  const { machine } = machineWith(mounts);
  vi.stubEnv('HOME', '/home/user');
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.spyOn(machine.system.files, 'realPath').mockImplementation((at) => at.replace('/home', '/data/home'));
  expect((await machine.open(filesystem).value()).path).toBe(path);
  expect(await machine.open(filesystem, { path: '/' }).value()).toMatchObject({ path: '/', isImage });
});

test.for([
  [
    [
      '0:30 / / overlay composefs ro',
      '8:3 / /sysroot xfs /dev/sda3 ro',
      '8:3 /ostree/var /var xfs /dev/sda3',
    ],
  ],
  [['8:3 /ostree/deploy / xfs /dev/sda3 ro', '8:3 /ostree/var /var xfs /dev/sda3']],
])('a read-only mount does not hide the writable one of its filesystem: %j', async ([mounts]) => {
  const value = await machineWith(mounts).machine.open(disk).value();
  expect(value.mounts).toMatchObject([
    { path: '/', readOnly: true },
    { path: '/var', readOnly: false },
  ]);
});

test('any disk statistics give rates of zero or more, or none', () => {
  const count = fc.oneof(fc.nat(), fc.bigInt(), fc.string());
  const text = fc.oneof(
    fc.string(),
    fc.tuple(count, count).map(([read, written]) => diskstats('8 0 sda', read, written)),
  );
  fc.assert(
    fc.property(text, text, fc.nat(2000), (before, after, ms) => {
      const meter = new ThroughputMeter();
      meter.sample(before, 0);
      meter.sample(after, ms);
      expect(
        Object.values(meter.of(['8:0'])).every((rate) => rate === null || (rate >= 0 && rate < Infinity)),
      ).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});
