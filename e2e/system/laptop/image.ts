import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';

const MODULES = [
  'virtio_pci virtio_console 9pnet_virtio 9p overlay',
  'mac80211_hwsim e1000 veth bridge wireguard snd-dummy ac battery video',
  // For WPA. iwd leaves its ciphers to the kernel.
  'drbg ccm ctr gcm cmac ecb cbc des_generic sha512_generic algif_hash algif_skcipher',
].join(' ');
const SERVICES = ['network-manager', 'wpasupplicant', 'iwd'];

async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const env = { ...process.env, LC_ALL: 'C', PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

async function archive(root: string, file: string): Promise<void> {
  await run(root, 'sh', '-c', 'find . | cpio -o -H newc -R 0:0 --quiet > "$0"', file);
}

/** Makes a folder in the user's cache once. It appears whole or not at all, also when two runs race. */
async function cached(
  name: string,
  inputs: (string | Buffer)[],
  make: (folder: string, scratch: string) => Promise<void>,
) {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'lintel/laptop');
  const hash = inputs.reduce((sum, input) => sum.update(input), createHash('sha256')).digest('hex');
  const folder = join(cache, `${name}-${hash.slice(0, 12)}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(cache, { recursive: true });
  const scratch = fs.mkdtempSync(join(cache, 'scratch-'));
  try {
    fs.mkdirSync(join(scratch, 'result'));
    await make(join(scratch, 'result'), scratch);
    if (!fs.existsSync(folder)) fs.renameSync(join(scratch, 'result'), folder);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
  return folder;
}

/** Unpacks Debian's kernel package, without installing it, and keeps the kernel and the modules that the guest loads. */
async function fetchKernel(folder: string, scratch: string): Promise<void> {
  const listing = await run(scratch, 'apt-cache', 'depends', 'linux-image-amd64');
  const name = /Depends: (linux-image-\S+)/.exec(listing)?.[1];
  if (!name) throw new Error("apt does not know Debian's linux-image-amd64; run `apt-get update`");
  await run(scratch, 'apt-get', 'download', name);
  await run(scratch, 'sh', '-c', 'dpkg -x linux-image-*.deb package');
  // Newer packages keep their modules under /usr.
  const base = ['package', 'package/usr']
    .map((path) => join(scratch, path))
    .find((path) => fs.existsSync(`${path}/lib/modules`))!;
  const [version] = fs.readdirSync(`${base}/lib/modules`);
  await run(scratch, 'depmod', '-b', base, version);
  const flags = ['-C', '/dev/null', '-d', base, '-S', version, '-a', '--show-depends'];
  const plan = await run(scratch, 'modprobe', ...flags, ...MODULES.split(' '));
  const modules = new Set([...plan.matchAll(/^insmod (.*\.ko\S*)/gm)].map(([, path]) => path));
  fs.mkdirSync(join(scratch, 'root/modules'), { recursive: true });
  for (const [place, path] of [...modules].entries()) {
    fs.copyFileSync(
      path,
      join(scratch, 'root/modules', `${String(place).padStart(2, '0')}-${basename(path)}`),
    );
  }
  await archive(join(scratch, 'root'), join(folder, 'modules.cpio'));
  fs.copyFileSync(join(scratch, `package/boot/vmlinuz-${version}`), join(folder, 'vmlinuz'));
}

/** Unpacks the Wi-Fi services, and the libraries that this machine lacks. Installed, they would take over its network. */
async function fetchServices(): Promise<string> {
  const plan = await run('/', 'apt-get', 'install', '--simulate', '--no-install-recommends', ...SERVICES);
  const packages = [...SERVICES, ...[...plan.matchAll(/^Inst (lib\S+) \(/gm)].map(([, name]) => name)];
  return cached('services', [packages.join(' ')], async (folder, scratch) => {
    await run(scratch, 'apt-get', 'download', ...packages);
    // Older packages have /lib and /sbin outside /usr.
    const script = `for file in *.deb; do dpkg -x "$file" root; done
      cp -a root/usr/. "$0"
      for name in lib sbin; do [ ! -d root/$name ] || cp -a root/$name "$0"; done`;
    await run(scratch, 'sh', '-ec', script, folder);
  });
}

/** The files that QEMU boots, and a folder to lay over /usr. The first call downloads about 80 MB. */
export async function prepareImage(): Promise<
  Record<'kernel' | 'initrd' | 'acpiTable' | 'services', string>
> {
  const kernel = await cached('kernel', [MODULES], fetchKernel);
  const [init, table] = ['init', 'laptop.asl'].map((name) => join(import.meta.dirname, name));
  const inputs = [kernel, fs.readFileSync(init), fs.readFileSync(table)];
  const boot = await cached('boot', inputs, async (folder, scratch) => {
    await run(scratch, 'iasl', '-p', join(folder, 'laptop'), table);
    fs.mkdirSync(join(scratch, 'root/boot'), { recursive: true });
    fs.copyFileSync('/bin/busybox', join(scratch, 'root/boot/busybox'));
    fs.writeFileSync(join(scratch, 'root/init'), fs.readFileSync(init), { mode: 0o755 });
    await archive(join(scratch, 'root'), join(folder, 'initrd'));
    // The kernel unpacks one archive after the other.
    fs.appendFileSync(join(folder, 'initrd'), fs.readFileSync(join(kernel, 'modules.cpio')));
  });
  return {
    kernel: join(kernel, 'vmlinuz'),
    initrd: join(boot, 'initrd'),
    acpiTable: join(boot, 'laptop.aml'),
    services: await fetchServices(),
  };
}
