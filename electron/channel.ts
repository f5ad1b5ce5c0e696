import { isDeepStrictEqual } from 'node:util';
import { ipcMain, type IpcMainEvent, type WebContents } from 'electron';
import { safeParse, type GenericSchema } from 'valibot';
import type { Contract } from './bridge';
import { warn } from './warn';

/** The main process's end of a contract: state flows to the pages, and checked actions come back. */
export class Channel<C extends Contract> {
  private readonly state: C['state'];
  private readonly pages = new Set<WebContents>();

  constructor(
    private readonly name: C['name'],
    initial: C['state'],
    schema: GenericSchema<unknown, C['action']>,
    onAction: (action: C['action'], page: WebContents) => void = () => {},
  ) {
    this.state = { ...initial };
    // A page that comes late, or comes back after a crash, gets the whole state at once.
    ipcMain.on(`${name}:listen`, (event: IpcMainEvent) => {
      const page = event.sender;
      if (!this.pages.has(page)) page.once('destroyed', () => this.pages.delete(page));
      this.pages.add(page);
      event.returnValue = this.state;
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
    const changes = Object.entries(patch).filter(([key, value]) => !isDeepStrictEqual(value, state[key]));
    if (changes.length === 0) return;
    for (const [key, value] of changes) {
      if (value === undefined) delete state[key];
      else state[key] = value;
    }
    for (const page of this.pages) {
      if (!page.isCrashed()) page.send(`${this.name}:state`, Object.fromEntries(changes));
    }
  }
}
