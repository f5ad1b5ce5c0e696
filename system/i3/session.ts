import { I3Connection } from './connection';
import { type BarConfig, type Container, type I3Event, type Output, type Workspace } from './protocol';
import { asI3Bar, isSwayBar, isWindow, namesOf } from './sway';
import { findIn } from './tree';

/** i3 counts as stale when it has left a question unanswered for this long. */
const STALE_AFTER_MS = 2000;
/** i3 ignores a name that it does not know, and sway stops at it. Before 1.9, that is `output`. */
const EVENTS = ['workspace', 'mode', 'window', 'barconfig_update', 'shutdown', 'bar_state_update', 'output'];

export interface I3State {
  workspaces: Workspace[];
  /** The active ones. */
  outputs: Output[];
  /** `undefined` in the default binding mode. */
  mode: { name: string; markup: boolean } | undefined;
  focusedWindow: { id: number; title: string; class?: string; instance?: string } | undefined;
  bar: BarConfig | undefined;
  /** sway says that the bar's modifier is held. */
  isModifierHeld?: boolean;
  stale: boolean;
}

export interface SessionListener {
  changed(state: I3State): void;
  closed(cause?: Error): void;
}

/** Keeps a copy of what a bar needs to know of i3, by events. */
export class I3Session {
  state: I3State = {
    workspaces: [],
    outputs: [],
    mode: undefined,
    focusedWindow: undefined,
    bar: undefined,
    stale: false,
  };
  /** Is called when a window or a workspace may have come into view or gone out of it. */
  onRearranged: (() => void) | undefined;
  private connection!: I3Connection;
  private isStarted = false;
  private isAsking = false;
  private readonly outdated = new Set<'workspaces' | 'outputs'>();

  private constructor(
    private readonly barId: string | undefined,
    private readonly listener: SessionListener,
  ) {}

  /** Resolves once the state is complete. The listener hears only of what happens after that. */
  static async open(path: string, barId: string | undefined, listener: SessionListener): Promise<I3Session> {
    const session = new I3Session(barId, listener);
    session.connection = await I3Connection.open(path, {
      event: (event) => session.onEvent(event),
      closed: (cause) => session.isStarted && listener.closed(cause),
    });
    await session.start().catch((error: unknown) => {
      session.connection.close();
      throw error;
    });
    return session;
  }

  /** Rejects with i3's own message. */
  run(command: string): Promise<void> {
    return this.ask(() => this.connection.run(command));
  }

  tree(): Promise<Container> {
    return this.ask(() => this.connection.request('tree'));
  }

  /** i3 sends no event for some changes of monitors, so whoever sees one in X calls this. */
  refreshOutputs(): void {
    this.requery('outputs', 'workspaces');
  }

  close(): void {
    this.isStarted = false;
    this.connection.close();
  }

  private async start(): Promise<void> {
    const { connection, barId } = this;
    // Subscribing first leaves no moment in which a change could be missed.
    await connection.request('subscribe', JSON.stringify(EVENTS));
    await Promise.all([
      this.query('outputs'),
      this.query('workspaces'),
      connection.request('tree', '', (tree) => this.set({ focusedWindow: focusedWindowIn(tree) })),
      connection.request('bindingState', '', ({ name }) => this.set({ mode: modeOf(name, true) })),
      barId !== undefined && connection.request('barConfig', barId, (bar) => this.set({ bar: asI3Bar(bar) })),
    ]);
    if (this.state.bar && !this.state.bar.id) throw new Error(`i3 has no bar with the id "${barId}"`);
    this.isStarted = true;
  }

  private onEvent({ name, payload }: I3Event): void {
    if (name === 'workspace' || (name === 'window' && payload.change !== 'title')) this.onRearranged?.();
    switch (name) {
      case 'workspace':
        // At a reload, sway drops its bars and starts them anew.
        if (payload.change === 'reload' && isSwayBar(this.state.bar)) return this.connection.close();
        // Not announced yet, so that the title and the buttons change in one paint.
        if (payload.change === 'focus' && payload.current) {
          this.state = { ...this.state, focusedWindow: focusedWindowIn(payload.current) };
        }
        return this.requery('workspaces');
      case 'output':
        return this.refreshOutputs();
      case 'mode':
        return this.set({ mode: modeOf(payload.change, payload.pango_markup) });
      case 'window':
        return this.onWindowEvent(payload.change, payload.container);
      case 'shutdown':
        // A socket that asked for the restart, as a bar's `bindsym` can, stays open but loses its subscriptions.
        return this.connection.close();
      case 'bar_state_update':
        if (payload.id === this.barId) this.set({ isModifierHeld: payload.visible_by_modifier });
        return;
      case 'barconfig_update':
        if (payload.id === this.barId) this.set({ bar: asI3Bar(payload) });
    }
  }

  private onWindowEvent(change: string, container: Container): void {
    const isOurs = container.id === this.state.focusedWindow?.id;
    if (change === 'focus' || (change === 'title' && isOurs)) {
      this.set({ focusedWindow: windowOf(container) });
    } else if (change === 'close' || change === 'move') {
      // After `focus parent`, the event names only the container around the window.
      const holdsOurs = findIn(container, ({ id }) => id === this.state.focusedWindow?.id);
      const keepsFocus = change === 'move' && findIn(container, ({ focused }) => focused);
      if (holdsOurs && !keepsFocus) this.set({ focusedWindow: undefined });
    }
  }

  /** A flood of events costs one question at a time. */
  private requery(...parts: ('workspaces' | 'outputs')[]): void {
    for (const part of parts) this.outdated.add(part);
    if (this.isAsking || this.outdated.size === 0) return;
    this.isAsking = true;
    const asked = [...this.outdated];
    this.outdated.clear();
    this.ask(() => Promise.all(asked.map((part) => this.query(part)))).then(
      () => {
        this.isAsking = false;
        this.set({});
        this.requery();
      },
      () => (this.isAsking = false),
    );
  }

  private async query(part: 'workspaces' | 'outputs'): Promise<void> {
    if (part === 'workspaces') {
      const workspaces = await this.connection.request(part);
      this.state = { ...this.state, workspaces };
    } else {
      const outputs = await this.connection.request(part);
      this.state = { ...this.state, outputs: outputs.filter((output) => output.active) };
    }
  }

  private async ask<Reply>(question: () => Promise<Reply>): Promise<Reply> {
    const timer = setTimeout(() => this.set({ stale: true }), STALE_AFTER_MS);
    try {
      const reply = await question();
      if (this.state.stale) this.set({ stale: false });
      return reply;
    } finally {
      clearTimeout(timer);
    }
  }

  private set(change: Partial<I3State>): void {
    this.state = { ...this.state, ...change };
    if (this.isStarted && (!this.isAsking || 'stale' in change)) this.listener.changed(this.state);
  }
}

function modeOf(name: string, markup: boolean): I3State['mode'] {
  return name === 'default' ? undefined : { name, markup };
}

function focusedWindowIn(container: Container): I3State['focusedWindow'] {
  const found = findIn(container, (each) => each.focused && isWindow(each));
  return found && windowOf(found);
}

function windowOf(container: Container): I3State['focusedWindow'] {
  return { id: container.id, title: container.name ?? '', ...namesOf(container) };
}
