import type { Container } from '../../system/i3/protocol';
import { oneLine } from '../one-line';

const LONGEST_TITLE = 300;

export interface ScratchpadWindow {
  /** i3's container id. It changes when i3 restarts. */
  id: number;
  title: string;
  /** The window's class, or its Wayland `app_id`. */
  program: string | null;
}

export function windowsIn(container: Container): ScratchpadWindow[] {
  const { id, name, window, window_properties, app_id, nodes, floating_nodes } = container;
  if (window || app_id !== undefined)
    return [
      { id, title: oneLine(name ?? '', LONGEST_TITLE), program: window_properties?.class ?? app_id ?? null },
    ];
  return [...nodes, ...floating_nodes].flatMap(windowsIn);
}

/** The windows that are put away, in the order in which `scratchpad show` brings them. */
export function scratchpadWindows(root: Container): ScratchpadWindow[] {
  // i3 keeps them on an output of its own, where no user can name a workspace.
  const output = root.nodes.find(({ name }) => name === '__i3');
  return output ? windowsIn(output) : [];
}
