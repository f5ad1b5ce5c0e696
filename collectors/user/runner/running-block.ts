import { AsyncLocalStorage } from 'node:async_hooks';
import type { Context } from 'lintel';
import { homeFolder } from '../../../system/folders';
import type { Answer, Declaration, Question } from '../protocol';
import { declarationOf, looksOf, partsOf, scalarsOf, type AnyDefinition } from './check';
import { Programs, substitutesUntil } from './leftovers';
import { Modules } from './modules';

/** A block that calls `refresh` without pause is read this often. */
const REFRESH_GAP_MS = 100;
const LOAD_TIMEOUT_SECONDS = 30;

/** The block whose code started what runs now. */
export const currentBlock = new AsyncLocalStorage<RunningBlock>();

export interface Surroundings {
  changed(): void;
  reading(name: string): Promise<unknown>;
}

interface Loaded {
  definition: AnyDefinition;
  declaration: Declaration;
}

/** One start of a user's block. An error that nothing of the block's catches ends it. */
export class RunningBlock {
  /** Set once it has crashed. */
  fault: string | undefined;
  readonly modules: Modules;
  readonly programs = new Programs();
  private readonly lifetime = new AbortController();
  private loaded: Promise<Loaded> | undefined;
  private started: Promise<Context> | undefined;
  private isRefreshAsked = false;
  private readAtMs = -Infinity;

  constructor(
    path: string,
    private readonly around: Surroundings,
  ) {
    this.modules = new Modules(path, substitutesUntil(this.lifetime.signal));
  }

  get hasEnded(): boolean {
    return this.lifetime.signal.aborted;
  }

  async answer(question: Question): Promise<Answer> {
    const { modules } = this;
    let answer: Answer = {};
    try {
      if (!this.hasEnded) answer = await currentBlock.run(this, () => this.work(question));
    } catch (error) {
      answer = { error: modules.explain(error) };
    }
    if (this.fault !== undefined) answer = { error: this.fault, isCrash: true };
    return question.type === 'declare'
      ? { ...answer, files: [...modules.files], digest: modules.digest }
      : answer;
  }

  crash(error: unknown): void {
    if (this.hasEnded) return;
    this.fault = this.modules.explain(error);
    this.end();
    this.around.changed();
  }

  end(): void {
    if (!this.hasEnded) this.programs.end(() => currentBlock.run(this, () => this.lifetime.abort()));
  }

  private async work(question: Question): Promise<Answer> {
    const { definition, declaration } = await (this.loaded ??= this.vital(this.load()));
    if (question.type === 'declare') return { declaration };
    const { timeout, actions } = declaration;
    const context = await (this.started ??= this.vital(this.start(definition, question.options, timeout)));
    if (question.type === 'act') {
      const { action, argument } = question;
      await this.inTime(`the action ${action}`, timeout, definition.actions?.[action]?.(context, argument));
      return {};
    }
    this.isRefreshAsked = false;
    this.readAtMs = performance.now();
    const given = await this.inTime('read()', timeout, definition.read(context));
    if (given === undefined) return {};
    const values = scalarsOf(given);
    const { icon } = definition;
    const looks = looksOf({
      state: definition.state?.(given, context),
      icon: typeof icon === 'function' ? icon(given, context) : icon,
      tooltip: definition.tooltip?.(given, context),
    });
    const parts = definition.popover && partsOf(definition.popover(given, context), actions);
    return { outcome: { values, ...looks, parts } };
  }

  private async load(): Promise<Loaded> {
    const definition = await this.inTime('loading', LOAD_TIMEOUT_SECONDS, this.modules.loadBlock());
    return { declaration: declarationOf(definition), definition: definition as AnyDefinition };
  }

  private async start(definition: AnyDefinition, options: object, timeout: number): Promise<Context> {
    const expanded = ([name, value]: [string, unknown]): [string, unknown] => [
      name,
      definition.options?.[name]?.type === 'path'
        ? String(value).replace(/^~(?=\/|$)/, () => homeFolder())
        : value,
    ];
    const context = {
      options: Object.fromEntries(Object.entries(options).map(expanded)),
      signal: this.lifetime.signal,
      refresh: () => this.refresh(),
      // A loop that awaits readings stops here once the block has ended.
      reading: (name: string) => (this.hasEnded ? new Promise(() => {}) : this.around.reading(name)),
    } as Context;
    await this.inTime('start()', timeout, definition.start?.(context));
    return context;
  }

  private refresh(): void {
    if (this.isRefreshAsked || this.hasEnded) return;
    this.isRefreshAsked = true;
    setTimeout(() => this.around.changed(), Math.max(0, this.readAtMs + REFRESH_GAP_MS - performance.now()));
  }

  /** The block cannot go on without this step. */
  private vital<Result>(step: Promise<Result>): Promise<Result> {
    step.catch((error: unknown) => this.crash(error));
    return step;
  }

  /** Gives up when the time is over or the block has ended, whether or not the user's promise ever settles. */
  private async inTime<Result>(
    what: string,
    seconds: number,
    work: Result | Promise<Result>,
  ): Promise<Result> {
    const { signal } = this.lifetime;
    const timer = setTimeout(
      () => this.crash(new Error(`${what} took more than ${seconds} s`)),
      seconds * 1000,
    );
    let giveUp = (): void => {};
    try {
      return await new Promise<Result>((resolve, reject) => {
        Promise.resolve(work).then(resolve, reject);
        giveUp = () => reject(new Error('the block was ended'));
        if (signal.aborted) giveUp();
        signal.addEventListener('abort', giveUp);
      });
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', giveUp);
    }
  }
}
