import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Session } from '../desktop';

const FUSE_SERVER = fileURLToPath(new URL('fuse-server.ts', import.meta.url));

function start(session: Session, [program, ...args]: string[]) {
  const child = session.spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout!)[Symbol.asyncIterator]();
  const nextLine = async () => {
    if ((await lines.next()).done) throw new Error(`${program} ${args.join(' ')} has ended`);
  };
  return { child, nextLine };
}

/** A mount namespace that ends with its session, so that nothing else on the machine meets a hung mount. */
export class MountSpace {
  private constructor(
    private readonly session: Session,
    private readonly pid: number,
  ) {}

  static async create(session: Session): Promise<MountSpace> {
    const { child, nextLine } = start(session, ['unshare', '-rm', 'sh', '-c', 'echo; exec sleep infinity']);
    await nextLine();
    return new MountSpace(session, child.pid!);
  }

  command(...words: string[]): [string, ...string[]] {
    return ['nsenter', '-t', String(this.pid), '-U', '-m', '-w', '--preserve-credentials', ...words];
  }

  sh(script: string): Promise<string> {
    return this.session.run(...this.command('sh', '-ec', script));
  }

  /** Real FUSE mounts of one server. */
  async mountFuse(folders: string[]) {
    const tsx = fileURLToPath(import.meta.resolve('tsx'));
    const { child, nextLine } = start(
      this.session,
      this.command('node', '--import', tsx, FUSE_SERVER, ...folders),
    );
    await nextLine();
    return {
      freeze: () => child.kill('SIGSTOP'),
      thaw: () => child.kill('SIGCONT'),
      toggleSwallowing: () => (child.stdin!.write('\n'), nextLine()),
    };
  }
}
