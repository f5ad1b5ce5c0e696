import type { I3Connection } from '../system/i3/connection';
import type { Container, I3Event } from '../system/i3/protocol';
import { isWindow, namesOf } from '../system/i3/sway';
import type { Collector, NoParams } from './collector';
import { holdI3 } from './desktop/i3';
import { oneLine } from './one-line';
import { absent, ok } from './reading';

const LONGEST_TITLE = 300;

export interface ScratchpadWindow {
  /** i3's container id. It changes when i3 restarts. */
  id: number;
  title: string;
  /** The window's class, or its Wayland `app_id`. */
  program: string | null;
}

function windowsIn(container: Container): ScratchpadWindow[] {
  const { id, name, nodes, floating_nodes } = container;
  if (isWindow(container))
    return [{ id, title: oneLine(name ?? '', LONGEST_TITLE), program: namesOf(container).class ?? null }];
  return [...nodes, ...floating_nodes].flatMap(windowsIn);
}

/** The windows that are put away, in the order in which `scratchpad show` brings them. */
function scratchpadWindows(root: Container): ScratchpadWindow[] {
  // i3 keeps them on an output of its own, where no user can name a workspace.
  const output = root.nodes.find(({ name }) => name === '__i3');
  return output ? windowsIn(output) : [];
}

export interface ScratchpadValue {
  windows: ScratchpadWindow[];
}

/** Shows the window with this id. Without one, it does what `scratchpad show` does. */
export interface ScratchpadAction {
  id?: number;
}

const NO_I3 = 'i3 is not running';

/** The windows that i3's scratchpad holds. The tree is asked for only when one may have come or gone. */
export const scratchpad: Collector<ScratchpadValue, NoParams, ScratchpadAction> = (
  system,
  _params,
  changed,
) => {
  const { resource: i3, release } = holdI3(system, changed);
  let windows: ScratchpadWindow[] = [];
  /** The connection for which `windows` is up to date. */
  let knownFrom: I3Connection | undefined;

  const onEvent = ({ name, payload }: I3Event): void => {
    if (name !== 'window') return;
    const named = windowsIn(payload.container);
    const isHeld = named.some(({ id }) => windows.some((held) => held.id === id));
    if (payload.change !== 'move' && !isHeld) return;
    if (payload.change === 'title')
      windows = windows.map((held) => named.find(({ id }) => id === held.id) ?? held);
    else knownFrom = undefined;
    changed();
  };
  i3.eventListeners.add(onEvent);

  const catchUp = async (connection: I3Connection): Promise<void> => {
    if (connection === knownFrom) return;
    await connection.request('tree', '', (tree) => {
      windows = scratchpadWindows(tree);
      knownFrom = connection;
    });
  };

  return {
    async read() {
      const connection = await i3.connection();
      if (!connection) return absent(NO_I3);
      try {
        await catchUp(connection);
      } catch (error) {
        if (!connection.isClosed) throw error;
        return absent(NO_I3);
      }
      return ok({ windows });
    },
    async act({ id }) {
      const connection = await i3.connection();
      if (!connection) throw new Error(NO_I3);
      if (id === undefined) {
        return connection.run('scratchpad show').catch((cause) => {
          // i3 gives no reason, and has only this one.
          throw connection.isClosed ? cause : new Error('the scratchpad is empty', { cause });
        });
      }
      // i3 would put the window away again if it has been shown meanwhile. A hidden bar has not read that yet.
      await catchUp(connection);
      if (!windows.some((held) => held.id === id))
        throw new Error('that window is no longer in the scratchpad');
      await connection.run(`[con_id=${id}] scratchpad show`);
    },
    close() {
      i3.eventListeners.delete(onEvent);
      release();
    },
  };
};
