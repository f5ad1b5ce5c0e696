import { dequal } from 'dequal';
import { noticeBlock, type Block, type BlockFeed, type Click } from '../../blocks/block';
import { BackOff } from '../../system/back-off';
import { Script } from '../../system/shell/script';
import { ProtocolReader, type Update } from './protocol-reader';

/** One start of the command. */
interface Run {
  script: Script;
  reader: ProtocolReader;
  startedAtMs: number;
  /** It is not stopped before, so that a hidden bar has something to show the moment it appears. */
  hasPrinted: boolean;
  hasBeenClicked: boolean;
  hasWarned: boolean;
  isStopped: boolean;
}

const RUNS_I3STATUS = /(^|[\s;|&(])(\S*bin\/)?i3status(\s|[;|&)]|$)/;

/** What the shell is given to run. */
function shellProgram(command: string): string {
  // A stop signal goes to the whole group, and these two would kill the shell that waits for the command.
  const survive = 'trap : USR1 USR2; ';
  if (!RUNS_I3STATUS.test(command)) return survive + command;
  // i3status picks JSON over plain text only if its parent, or its parent shell's, is named i3bar.
  const quoted = `'${(survive + command).replaceAll("'", String.raw`'\''`)}'`;
  return `${survive}printf i3bar >/proc/$$/comm; /bin/sh -c ${quoted}; exit`;
}

/** Runs a `status_command` as i3bar does, and starts it again when it dies. */
export class StatusCommand implements BlockFeed {
  private readonly listeners: ((blocks: readonly Block[]) => void)[] = [];
  private blocks: readonly Block[] | undefined;
  private run: Run | undefined;
  private restartTimer: NodeJS.Timeout | undefined;
  private readonly backOff = new BackOff();
  private paused = false;
  private closed = false;

  constructor(
    private readonly command: string,
    private readonly warn: (message: string) => void,
  ) {
    this.start();
  }

  subscribe(listener: (blocks: readonly Block[]) => void): void {
    this.listeners.push(listener);
    if (this.blocks) listener(this.blocks);
  }

  /** Returns whether the command takes clicks. */
  click(blockId: string, click: Click): boolean {
    const { run } = this;
    if (!run?.reader.header?.clickEvents) return false;
    const block = this.blocks?.find(({ id }) => id === blockId);
    if (block && block.state === 'normal') {
      // The order is i3bar's: some scripts cut the line at its commas.
      const { button, modifiers = [], ...places } = click;
      const event = { name: block.name, instance: block.instance, button, modifiers, ...places };
      run.script.write(`${run.hasBeenClicked ? ',' : '[\n'}${JSON.stringify(event)}\n`);
      run.hasBeenClicked = true;
    }
    return true;
  }

  act(): Promise<never> {
    return Promise.reject(new Error('the blocks come from a status command, and have no actions'));
  }

  /** The protocol has no way to ask for a line, so this only cuts short the wait for a restart. */
  refresh(name?: string): boolean {
    if (name === undefined) this.start();
    return name === undefined;
  }

  pause(): void {
    this.paused = true;
    this.signalPause();
  }

  resume(): void {
    this.paused = false;
    if (!this.restartTimer) this.start();
    this.signalPause();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.restartTimer);
    this.run?.script.end();
    this.run = undefined;
  }

  private start(): void {
    if (this.run || this.closed) return;
    clearTimeout(this.restartTimer);
    this.restartTimer = undefined;
    const reader = new ProtocolReader();
    const script = new Script(
      shellProgram(this.command),
      {},
      {
        output: (text) => this.receive(run, reader.push(text, performance.now())),
        errorOutput: (text) => process.stderr.writableLength === 0 && process.stderr.write(text),
        exited: ({ description }) => this.restartLater(run, `status_command ${description}`),
      },
    );
    const flags = { hasPrinted: false, hasBeenClicked: false, hasWarned: false, isStopped: false };
    const run: Run = (this.run = { script, reader, startedAtMs: performance.now(), ...flags });
  }

  private receive(run: Run, update: Update | undefined): void {
    if (!update) return;
    if ('blocks' in update) {
      this.publish(update.blocks);
    } else {
      const message = `status_command printed a bad line: ${update.fault}`;
      if (!run.hasWarned) this.warn(message);
      run.hasWarned = true;
      this.publish([noticeBlock('status_command', message)]);
    }
    run.hasPrinted = true;
    this.signalPause();
  }

  private restartLater(run: Run, message: string): void {
    run.script.end();
    this.run = undefined;
    const delayMs = this.backOff.next(performance.now() - run.startedAtMs);
    this.restartTimer = setTimeout(() => {
      this.restartTimer = undefined;
      if (!this.paused) this.start();
    }, delayMs);
    const plan = `It is started again after ${delayMs / 1000} s.`;
    this.warn(`${message}. ${plan}`);
    this.publish([noticeBlock('status_command', `${message}\n${this.command}\n${plan}`)]);
  }

  private signalPause(): void {
    const { run, paused } = this;
    const header = run?.reader.header;
    if (!run?.hasPrinted || !header?.stopSignal || run.isStopped === paused) return;
    run.isStopped = paused;
    run.script.signal(paused ? header.stopSignal : header.continueSignal);
  }

  private publish(blocks: readonly Block[]): void {
    const previous = new Map(this.blocks?.map((block) => [block.id, block]));
    this.blocks = blocks.map((block) => {
      const old = previous.get(block.id);
      return old && dequal(old, block) ? old : block;
    });
    for (const listener of this.listeners) listener(this.blocks);
  }
}
