import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from '../fixtures';
import { signalAll } from '../testbed';
import { copyLintelHome } from '../testbed/copies';
import { AS_USER, giveHomeToUser } from '../testbed/user';

const SECONDS = 12;

/** Each keeps a steady pace by the clock, so that a busy machine changes no rate. */
const PROGRAM = `
import mmap, os, socket, sys, time
role, peer = sys.argv[1], ('192.0.2.2', 8000)
open('/proc/self/comm', 'w').write(role)

def paced(rate, size, step, counter=lambda: 0):
    start, first, done = time.monotonic(), counter(), 0
    while time.monotonic() - start < ${SECONDS}:
        step()
        done += size
        time.sleep(max(0, start + done / rate - time.monotonic()))
    open(role + '.rate', 'w').write(str((counter() - first) / (time.monotonic() - start)))

def serve(address):
    server = socket.create_server(address)
    open(role + '.ready', 'w')
    client = server.accept()[0]
    paced(4e6, 20000, lambda: client.sendall(bytes(20000)))

def field(path, after):
    return int(open(path).read().split(after)[1].split()[0])

def fetch(address):
    client = socket.create_connection(address)
    start, first = time.monotonic(), field('/proc/net/dev', 'near:')
    while client.recv(1 << 20): pass
    open(role + '.rate', 'w').write(str((field('/proc/net/dev', 'near:') - first) / (time.monotonic() - start)))

if role == 'server': serve(peer)
if role == 'downloader': fetch(peer)
if role == 'local-server': serve(('192.0.2.1', 8000))
if role == 'local-client': fetch(('192.0.2.1', 8000))
if role == 'caller':
    udp = socket.socket(type=socket.SOCK_DGRAM)
    paced(1.4e6, 14000, lambda: [udp.sendto(bytes(1400), peer) for _ in range(10)])
if role == 'writer':
    file, block = os.open(sys.argv[2], os.O_WRONLY | os.O_CREAT | os.O_DIRECT), mmap.mmap(-1, 1 << 18)
    paced(20e6, len(block), lambda: os.write(file, block), lambda: field('/proc/self/io', '\\nwrite_bytes:'))
`;

/** The far end of the veth pair is in a namespace of its own. The bar and the programs have no capability. */
const SCENE = `
ip link set lo up
ip link add near type veth peer name far
unshare -n sh -c 'touch far.ready; until ip link set far up; do sleep 0.1; done; ip addr add 192.0.2.2/24 dev far; exec python3 program.py server' &
until [ -e far.ready ]; do sleep 0.1; done
ip link set far netns $!
ip addr add 192.0.2.1/24 dev near
ip link set near up
exec setpriv --inh-caps=-all --ambient-caps=-all sh -c '
  lintel &
  until [ -e go ] && [ -e server.ready ]; do sleep 0.1; done
  python3 program.py local-server &
  until [ -e local-server.ready ]; do sleep 0.1; done
  for role in local-client downloader caller writer; do python3 program.py $role "$0/file" & done
  wait' "$1"
`;

test("an ordinary user's bar names a real writer and downloader, at the kernel's rates, after they have ended", async ({
  desktop,
}) => {
  // Not in /tmp, which may be in memory.
  const folder = mkdtempSync('/var/tmp/lintel-');
  try {
    chmodSync(folder, 0o777);
    desktop.write('program.py', PROGRAM);
    desktop.write('scene.sh', SCENE);
    desktop.write(
      '.config/lintel/config.toml',
      '[bar]\ninterval = 1\n[[block]]\ntype = "command"\ninterval = 1\ncommand = "echo >>~/ticks; [ $(wc -l <~/ticks) -lt 4 ] || touch ~/go"\n',
    );
    await copyLintelHome(desktop);
    await desktop.run('cp', '-r', dirname(desktop.env.LINTEL_ELECTRON), 'runtime');
    desktop.env.LINTEL_ELECTRON = join(desktop.home, 'runtime', basename(desktop.env.LINTEL_ELECTRON));
    // Among PIDs of its own, the bar would take other bars' folders in /tmp for leftovers.
    desktop.env.TMPDIR = desktop.home;
    await giveHomeToUser(desktop);
    const unshare = 'unshare --map-current-user --keep-caps --net --pid --fork --kill-child --mount-proc';
    desktop.spawn('sh', ['-c', `exec ${AS_USER} ${unshare} sh scene.sh ${folder}`]);
    const rateOf = (role: string) => Number(readFileSync(join(desktop.home, `${role}.rate`), 'utf8'));
    const isDone = (role: string) => existsSync(join(desktop.home, `${role}.rate`));
    await expect.poll(() => ['writer', 'downloader'].every(isDone), { timeout: 45_000 }).toBe(true);
    await expect.poll(() => ['writer', 'downloader'].flatMap((name) => desktop.processes(name))).toEqual([]);
    signalAll(desktop.processes('lintel'), 'SIGTERM');
    await expect.poll(() => desktop.processes('lintel')).toEqual([]);

    const history = (...flags: string[]) =>
      desktop.run('sh', '-c', `${AS_USER} lintel history ${flags.join(' ')}`);
    const text = await history();
    const moments = text.split('\n').map((line) => JSON.parse(line));
    const culpritsOf = (series: string) => moments.flatMap((moment) => moment[series]?.culprits ?? []);
    for (const [series, name] of [
      ['disk', 'writer'],
      ['network/near', 'downloader'],
    ]) {
      const seen = culpritsOf(series).filter((each) => each.name === name && !each.inferred);
      const median = seen.map(({ amount }) => amount).sort((a, b) => a - b)[seen.length >> 1];
      expect(Math.abs(median / rateOf(name) - 1), name).toBeLessThan(0.1);
    }
    expect(culpritsOf('network/near')).toContainEqual(
      expect.objectContaining({ name: 'UDP and other', holders: ['caller'] }),
    );
    expect(culpritsOf('network/near').filter(({ name }) => name?.startsWith('local-'))).toEqual([]);
    expect(text).not.toContain('192.0.2');
    expect(await history('--summary')).toMatch(/^downloader .* \d\d\.\d MiB/m);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
