import { accessSync, constants } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { test } from '@playwright/test';
import type { Session } from '../testbed';

const FUSE_SERVER = fileURLToPath(new URL('fuse-server.ts', import.meta.url));

function mayOpenFuse(): boolean {
  try {
    accessSync('/dev/fuse', constants.R_OK | constants.W_OK);
    return true;
  } catch (error) {
    if (error.code === 'EACCES') return false;
    throw error;
  }
}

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

  /** Runs in the namespace under the user's own id, since D-Bus refuses a client that claims another. */
  command(...words: string[]): [string, ...string[]] {
    return this.asRoot(
      'unshare',
      `--map-user=${process.getuid!()}`,
      `--map-group=${process.getgid!()}`,
      ...words,
    );
  }

  private asRoot(...words: string[]): [string, ...string[]] {
    return ['nsenter', '-t', String(this.pid), '-U', '-m', '-w', '--preserve-credentials', ...words];
  }

  sh(script: string): Promise<string> {
    return this.session.run(...this.asRoot('sh', '-ec', script));
  }

  /** Real FUSE mounts of one server. A test that calls this has `@root` in its title. */
  async mountFuse(folders: string[]) {
    test.skip(!mayOpenFuse(), 'on this machine only root may open /dev/fuse');
    const tsx = fileURLToPath(import.meta.resolve('tsx'));
    const { child, nextLine } = start(
      this.session,
      this.asRoot('node', '--import', tsx, FUSE_SERVER, ...folders),
    );
    await nextLine();
    return {
      freeze: () => child.kill('SIGSTOP'),
      thaw: () => child.kill('SIGCONT'),
      toggleSwallowing: () => (child.stdin!.write('\n'), nextLine()),
    };
  }
}
