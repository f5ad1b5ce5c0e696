import type { ChildProcess } from 'node:child_process';
import { closeSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { Variables } from './environment';
import { openPipe, openSocket, PipeReader } from './pipe';
import { adoptGroup, endGroup, releaseGroup, signalGroup } from './process-groups';
import { spawnShell } from './spawn';

const KEPT_STDERR_LENGTH = 512;
/** Input beyond this is dropped while the script does not read. */
const MAX_WAITING_INPUT_BYTES = 65_536;
const MEANING_BY_STATUS: Record<number, string> = { 126: ' (not executable)', 127: ' (not found)' };

export interface Ending {
  /** `null` if it was killed or never started. */
  status: number | null;
  /** Such as `exited with status 1: ` and the last line of its stderr. */
  description: string;
}

export interface ScriptListener {
  output(text: string): void;
  errorOutput?(text: string): void;
  /** Comes once, after all output. What the script left in the background waits for `end` or `release`. */
  exited(ending: Ending): void;
}

/** A user's shell command whose output Lintel reads. Until it is released, it does not outlive Lintel. */
export class Script {
  private readonly input: Socket;
  private readonly output: PipeReader;
  private readonly errorOutput: PipeReader;
  private group: number | undefined;
  private stderrTail = '';

  constructor(
    command: string,
    variables: Variables,
    private listener: ScriptListener | undefined,
  ) {
    const [stdin, stdout, stderr] = [openPipe(), openPipe(), openPipe()];
    this.input = openSocket({ fd: stdin.writeFd, readable: false, writable: true }).unref();
    this.output = new PipeReader(stdout.readFd, (text) => this.listener?.output(text));
    // Never closed from here, or a program that the script opened would die at its first warning.
    this.errorOutput = new PipeReader(stderr.readFd, (text) => {
      this.stderrTail = (this.stderrTail + text).slice(-KEPT_STDERR_LENGTH);
      this.listener?.errorOutput?.(text);
    });
    const childFds = [stdin.readFd, stdout.writeFd, stderr.writeFd];
    try {
      this.follow(spawnShell(command, variables, childFds));
    } catch (error) {
      queueMicrotask(() => this.failedToStart(error as Error));
    }
    for (const fd of childFds) closeSync(fd);
  }

  /** Of the shell, or of what it has become through `exec`. */
  get pid(): number | undefined {
    return this.group;
  }

  write(text: string): void {
    if (this.input.writable && this.input.writableLength < MAX_WAITING_INPUT_BYTES) this.input.write(text);
  }

  closeInput(): void {
    this.input.destroy();
  }

  /** Reaches the whole process group. */
  signal(signal: number): void {
    if (this.group !== undefined) signalGroup(this.group, signal);
  }

  /** Ends the script and all that it started. The listener hears no more. */
  end(): void {
    this.leave(endGroup);
    this.output.close();
  }

  /** Lets whatever still runs go its own way, its output discarded. The listener hears no more. */
  release(): void {
    this.leave(releaseGroup);
  }

  private leave(settle: (group: number) => void): void {
    if (this.group !== undefined) settle(this.group);
    this.group = this.listener = undefined;
    this.closeInput();
  }

  private follow(child: ChildProcess): void {
    child.on('error', (error) => this.failedToStart(error));
    child.on('exit', (status, signal) => {
      this.output.drain();
      this.errorOutput.drain();
      const how =
        status === null
          ? `was killed by ${signal || 'a signal'}`
          : `exited with status ${status}${MEANING_BY_STATUS[status] ?? ''}`;
      const lastLine = this.stderrTail.trim().split('\n').pop();
      this.listener?.exited({ status, description: lastLine ? `${how}: ${lastLine}` : how });
    });
    this.group = child.pid;
    if (this.group !== undefined) adoptGroup(this.group);
  }

  private failedToStart(error: Error): void {
    this.listener?.exited({ status: null, description: `could not start: ${error.message}` });
  }
}
