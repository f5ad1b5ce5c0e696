import { dequal } from 'dequal';
import { ipcMain, type IpcMainEvent, type WebContents } from 'electron';
import { safeParse, type GenericSchema } from 'valibot';
import type { Contract } from './bridge';
import { warn } from '../system/warn';

/** After so many patches a page has to confirm that it keeps up. Asking each time would cost a wake-up each. */
const MAX_UNCONFIRMED_PATCHES = 8;

/** A page that keeps patches waiting for this long is frozen. It is ended at the next one, as if it had crashed. */
const CONFIRM_WITHIN_MS = 30_000;

interface Reader {
  unconfirmed: number;
  heldSinceMs: number;
  /** The changes that wait for its confirmation, the newest of each field. */
  held: Record<string, unknown> | undefined;
}

/** The page starts before the main process is ready for it, so a channel may be asked for before it is open. */
const listenerByName = new Map<string, (event: IpcMainEvent) => void>();
const earlyByName = new Map<string, IpcMainEvent>();

ipcMain.on('listen', (event: IpcMainEvent, name: unknown) => {
  const listener = listenerByName.get(String(name));
  if (listener) listener(event);
  else earlyByName.set(String(name), event);
});

/** The main process's end of a contract: state flows to the pages, and checked actions come back. */
export class Channel<C extends Contract> {
  private readonly state: C['state'];
  private readonly pages = new Map<WebContents, Reader>();

  constructor(
    private readonly name: C['name'],
    initial: C['state'],
    schema: GenericSchema<unknown, C['action']>,
    onAction: (action: C['action'], page: WebContents) => void = () => {},
  ) {
    this.state = { ...initial };
    // A page that comes late, or comes back after a crash, gets the whole state at once.
    const addReader = (event: IpcMainEvent): void => {
      const page = event.sender;
      if (!this.pages.has(page)) whenDestroyed(page, () => this.pages.delete(page));
      this.pages.set(page, { unconfirmed: 0, heldSinceMs: 0, held: undefined });
      event.returnValue = this.state;
    };
    listenerByName.set(name, addReader);
    const early = earlyByName.get(name);
    if (early && earlyByName.delete(name)) addReader(early);
    ipcMain.on(`${name}:confirm`, ({ sender: page }: IpcMainEvent) => {
      const reader = this.pages.get(page);
      if (!reader) return;
      const { held } = reader;
      [reader.unconfirmed, reader.held] = [0, undefined];
      if (held) this.send(page, reader, held);
    });
    ipcMain.on(`${name}:action`, (event: IpcMainEvent, message: unknown) => {
      const result = safeParse(schema, message);
      if (result.success) onAction(result.output, event.sender);
      else warn(`refused a message on the ${name} channel: ${result.issues[0].message.slice(0, 200)}`);
    });
  }

  /** Sends the fields that differ from what the pages have, and nothing when none does. `undefined` removes one. */
  publish(patch: Partial<C['state']>): void {
    const state = this.state as Record<string, unknown>;
    const changes = Object.entries(patch).filter(([key, value]) => !dequal(value, state[key]));
    if (changes.length === 0) return;
    for (const [key, value] of changes) {
      if (value === undefined) delete state[key];
      else state[key] = value;
    }
    for (const [page, reader] of this.pages) this.send(page, reader, Object.fromEntries(changes));
  }

  /** A page that falls behind skips to the newest state, so no queue grows before it. */
  private send(page: WebContents, reader: Reader, patch: Record<string, unknown>): void {
    if (page.isCrashed()) return;
    if (reader.unconfirmed < MAX_UNCONFIRMED_PATCHES) {
      const asksToConfirm = ++reader.unconfirmed === MAX_UNCONFIRMED_PATCHES;
      return sendInTurn(() => page.send(`${this.name}:state`, patch, asksToConfirm));
    }
    if (!reader.held) reader.heldSinceMs = performance.now();
    reader.held = Object.assign(reader.held ?? {}, patch);
    if (performance.now() - reader.heldSinceMs > CONFIRM_WITHIN_MS) endRenderer(page);
  }
}

const farewellsByPage = new WeakMap<WebContents, (() => void)[]>();

/** With one listener for all channels, since Node warns of more than ten. */
function whenDestroyed(page: WebContents, run: () => void): void {
  const farewells = farewellsByPage.get(page) ?? [];
  if (farewells.push(run) > 1) return;
  farewellsByPage.set(page, farewells);
  page.once('destroyed', () => farewells.forEach((each) => each()));
}

const outbox: (() => void)[] = [];

/** Pending promises can run inside Electron's `send`, before its message leaves. Their patches must not overtake it. */
function sendInTurn(send: () => void): void {
  if (outbox.push(send) > 1) return;
  try {
    for (const next of outbox) next();
  } finally {
    outbox.length = 0;
  }
}

/** With a signal: Electron's own way asks the renderer to crash, which a stopped one cannot do. */
function endRenderer(page: WebContents): void {
  const pid = page.getOSProcessId();
  if (pid > 0) process.kill(pid, 'SIGKILL');
}
