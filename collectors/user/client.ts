import { dirname } from 'node:path';
import { ownFrames, placeOf } from './place';
import type { Answer, Question, Report } from './protocol';
import { Runner } from './runner-process';

/** A runner outlives its last block by this long, since another follows when a block is declared or reloaded. */
const LINGER_MS = 3000;
const SHARED = '';

export interface ClientListener {
  changed?(): void;
  /** Its process died of this block. */
  crashed?(error: string): void;
  reading?(name: string): Promise<unknown>;
}

interface Asked {
  client: Client;
  question: Question;
  resolve(answer: Answer): void;
}

/** A runner and the blocks in it. */
interface Group {
  runner: Runner;
  clients: Map<number, Client>;
  asked: Map<number, Asked>;
  linger?: NodeJS.Timeout;
}

/** All blocks share one runner. A file that has ended one, or may have, gets its own; the key is then its path. */
const groups = new Map<string, Group>();
const suspects = new Set<string>();
let nextId = 0;

/** The file was saved, so it may share the runner again. */
export function forgive(path: string): void {
  suspects.delete(path);
}

/** For a command that is done, and would otherwise wait for them. */
export function endRunners(): void {
  for (const [key, group] of groups) dissolve(key, group);
}

/** One running block's end of the line to its runner, which is started when it is first asked something. */
export class Client {
  readonly id = nextId++;
  private isClosed = false;

  constructor(
    readonly path: string,
    readonly listener: ClientListener = {},
  ) {}

  /** Always resolves: a fault is in the answer. */
  ask(question: Question): Promise<Answer> {
    if (this.isClosed) return Promise.resolve({ error: 'the block was closed' });
    const key = this.joined()?.[0] ?? (suspects.has(this.path) ? this.path : SHARED);
    const group = groups.get(key) ?? form(key);
    clearTimeout(group.linger);
    group.clients.set(this.id, this);
    return new Promise((resolve) => {
      const id = nextId++;
      group.asked.set(id, { client: this, question, resolve });
      group.runner.send({ ...question, id, client: this.id, path: this.path });
    });
  }

  close(): void {
    this.isClosed = true;
    const [key = SHARED, group] = this.joined() ?? [];
    if (!group) return;
    group.runner.send({ type: 'close', client: this.id });
    group.clients.delete(this.id);
    if (group.clients.size === 0) group.linger = setTimeout(() => dissolve(key, group), LINGER_MS).unref();
  }

  private joined(): [string, Group] | undefined {
    return [...groups].find(([, { clients }]) => clients.has(this.id));
  }
}

function form(key: string): Group {
  const group: Group = {
    clients: new Map(),
    asked: new Map(),
    runner: new Runner({
      isAwaited: () => group.asked.size > 0,
      reported: (report) => deliver(group, report),
      died(cause, trace) {
        dissolve(key, group);
        blame(group, cause, trace);
      },
    }),
  };
  groups.set(key, group);
  return group;
}

function dissolve(key: string, { runner, linger }: Group): void {
  clearTimeout(linger);
  groups.delete(key);
  runner.end();
}

function deliver({ runner, clients, asked }: Group, report: Report): void {
  if (report.type === 'answer') {
    asked.get(report.id)?.resolve(report.answer);
    asked.delete(report.id);
  } else if (report.type === 'changed') clients.get(report.client)?.listener.changed?.();
  else if (report.type === 'wants-reading') {
    const reply = { type: 'reading', id: report.id } as const;
    Promise.resolve(clients.get(report.client)?.listener.reading?.(report.name)).then(
      (value) => runner.send({ ...reply, value }),
      (error: Error) => runner.send({ ...reply, error: error.message }),
    );
  }
}

/** The block that ended a runner gets the error, and the others start again. If it is not known, each then runs alone. */
function blame({ clients, asked }: Group, cause: string, trace: string): void {
  const paths = [...new Set([...clients.values()].map(({ path }) => path))];
  const frames = ownFrames(trace, (file) => paths.some((path) => file.startsWith(`${dirname(path)}/`)));
  const culprit = paths.length === 1 ? paths[0] : frames.find(({ file }) => paths.includes(file))?.file;
  for (const path of culprit ? [culprit] : paths) suspects.add(path);
  const frame = frames.find(({ file }) => !file.includes('/node_modules/'));
  const error = `${placeOf(culprit ?? '', frame)}: ${cause}`;

  const waiting = new Set([...asked.values()].map(({ client }) => client));
  for (const { client, question, resolve } of asked.values()) {
    if (client.path === culprit) resolve({ error, isCrash: true });
    // An action may have been half done.
    else if (question.type === 'act')
      resolve({ error: 'the action was cut short, since the blocks were restarted' });
    else void client.ask(question).then(resolve);
  }
  for (const client of clients.values()) {
    if (waiting.has(client)) continue;
    if (client.path === culprit) client.listener.crashed?.(error);
    client.listener.changed?.();
  }
}
