import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Session } from '.';

/** A network namespace that needs no privilege and ends with its session. /sys stays the machine's. */
export class Namespace {
  private constructor(
    private readonly session: Session,
    readonly pid: number,
  ) {}

  /** One made `inside` another shares its user namespace, so that links can move between the two. */
  static async create(session: Session, inside?: Namespace): Promise<Namespace> {
    const unshare = inside ? inside.command('unshare', '-n') : ['unshare', '-rn'];
    const [program, ...args] = [...unshare, 'sh', '-c', 'echo; exec sleep infinity'];
    const holder = session.spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    await Promise.race([
      once(createInterface(holder.stdout!), 'line'),
      once(holder, 'exit').then(() => Promise.reject(new Error('cannot make a network namespace'))),
    ]);
    return new Namespace(session, holder.pid!);
  }

  command(...words: string[]): string[] {
    return ['nsenter', '-t', String(this.pid), '-U', '-n', '--preserve-credentials', ...words];
  }

  run(...words: string[]): Promise<string> {
    const [program = '', ...args] = this.command(...words);
    return this.session.run(program, ...args);
  }

  /** Runs lines of `ip` commands. */
  async ip(batch: string): Promise<void> {
    await this.run('ip', '-batch', this.session.write('ip.batch', `${batch}\n`));
  }
}
