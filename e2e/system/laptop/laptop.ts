import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { connect } from 'node:http2';
import { createServer, type Socket } from 'node:net';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream';
import { packageRoot } from '../../../system/package-root';
import { prepareImage } from './image';

const KERNEL_ARGUMENTS =
  'console=ttyS0 quiet loglevel=2 panic=-1 nopat memmap=4K$0x10000000 acpi_backlight=video';

/** A program that runs in the guest's background. */
export interface GuestProcess {
  /** The whole lines of its stdout so far. */
  lines(): Promise<string[]>;
  stderr(): Promise<string>;
  /** Writes a line to its stdin. */
  send(line: string): Promise<void>;
  signal(name: string): Promise<void>;
  stop(): Promise<void>;
}

const encode = (text: string | Buffer): string => Buffer.from(text).toString('base64');
const decode = (base64: string): string => Buffer.from(base64, 'base64').toString();

/** Commands travel over stdin and stdout, the console over descriptor 3, and a forwarded socket over 4. */
async function qemuArguments(): Promise<string[]> {
  const { kernel, initrd, acpiTable, services } = await prepareImage();
  const escape = (path: string): string => path.replaceAll(',', ',,');
  const shares = {
    usr: '/usr',
    lintel: packageRoot(),
    node: dirname(realpathSync(process.execPath)),
    services,
  };
  const machine = `-accel tcg -m 768 -smp 1 -nodefaults -no-reboot -display none -nic none
    -device VGA,addr=2 -device e1000,romfile= -device virtio-serial
    -chardev stdio,id=shell,signal=off -device virtserialport,chardev=shell
    -chardev socket,id=forward,fd=4 -device virtserialport,chardev=forward
    -chardev socket,id=console,fd=3 -serial chardev:console`;
  return [
    machine.split(/\s+/),
    ['-kernel', kernel, '-initrd', initrd, '-append', KERNEL_ARGUMENTS],
    ['-acpitable', `file=${escape(acpiTable)}`],
    Object.entries(shares).flatMap(([tag, path]) => [
      '-virtfs',
      `local,path=${escape(path)},mount_tag=${tag},security_model=none,readonly=on,multidevs=remap`,
    ]),
  ].flat();
}

/**
 * Debian's kernel under software emulation, with two Wi-Fi radios, a wired card, a sound card, a battery, an AC
 * adapter, a thermal zone and a backlight. It has no way to the network. The host's /usr, this Node and the built
 * `lintel` are there, read-only.
 */
export class Laptop {
  private readonly replies: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private turn: Promise<unknown> = Promise.resolve();
  private console = '';
  private processCount = 0;

  static async boot(): Promise<Laptop> {
    const qemu = spawn('qemu-system-x86_64', await qemuArguments(), {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'],
    });
    await once(qemu, 'spawn');
    const laptop = new Laptop(qemu);
    await laptop.nextReply();
    return laptop;
  }

  private constructor(private readonly qemu: ChildProcessWithoutNullStreams) {
    this.replies = createInterface(qemu.stdout)[Symbol.asyncIterator]();
    this.closed = once(qemu, 'close');
    for (const stream of [qemu.stderr, qemu.stdio[3]!]) stream.on('data', (data) => (this.console += data));
    qemu.stdin.on('error', (error) => (this.console += error.message));
  }

  /** Runs a script as root in /tmp under `bash -e`, and gives its stdout without the last newline. Rejects if it fails. */
  async run(script: string): Promise<string> {
    const reply = this.turn.then(() => {
      this.qemu.stdin.write(`${encode(script)}\n`);
      return this.nextReply();
    });
    this.turn = reply.catch(() => {});
    const [status, stdout, stderr] = (await reply).split(' ');
    if (status !== '0')
      throw new Error(`${script}\nended with status ${status}:\n${decode(stdout)}${decode(stderr)}`);
    return decode(stdout).replace(/\n$/, '');
  }

  async write(path: string, content: string | Buffer): Promise<void> {
    await this.run(`echo '${encode(content)}' | base64 -d > '${path}'`);
  }

  /** Starts one simple command, such as `lintel status -c bar.conf`. */
  async spawn(command: string): Promise<GuestProcess> {
    const files = `/run/process-${++this.processCount}`;
    const pid = await this.run(`mkfifo ${files}.in; : > ${files}.out
      ${command} 0<> ${files}.in > ${files}.out 2> ${files}.err &
      echo $!`);
    return {
      lines: async () => (await this.run(`cat ${files}.out; echo`)).split('\n').slice(0, -1),
      stderr: () => this.run(`cat ${files}.err`),
      send: (line) => this.write(`${files}.in`, `${line}\n`),
      signal: async (name) => void (await this.run(`kill -s ${name} ${pid}`)),
      stop: async () => void (await this.run(`[ ! -d /proc/${pid} ] || kill -KILL ${pid}`)),
    };
  }

  /** Makes a socket of the guest's appear on the host, once. HTTP/2 carries its connections over one serial port. */
  async forward(guestSocket: string, hostSocket: string): Promise<void> {
    await this.spawn(
      `node /lintel/e2e/system/laptop/forward.mjs /dev/vport*p2 ${guestSocket} ${process.getuid!()}`,
    );
    const port = connect('http://laptop', { createConnection: () => this.qemu.stdio[4] as Socket });
    port.on('error', (error) => (this.console += error.message));
    await once(port, 'remoteSettings');
    const server = createServer((client) =>
      pipeline(client, port.request({ ':method': 'POST' }), client, () => {}),
    );
    port.on('close', () => server.close());
    await once(server.listen(hostSocket), 'listening');
  }

  /** The kernel's and QEMU's messages. */
  log(): string {
    return this.console;
  }

  async stop(): Promise<void> {
    this.qemu.kill('SIGKILL');
    await this.closed;
  }

  private async nextReply(): Promise<string> {
    const { value, done } = await this.replies.next();
    if (!done) return value;
    await this.closed;
    throw new Error(`the virtual laptop has stopped:\n${this.console}`);
  }
}
