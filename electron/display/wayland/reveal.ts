import { findIn, fullscreenOver } from '../../../system/i3/tree';
import { DWELL_MS, LINGER_MS } from '../../bar/reveal';
import type { DockStore } from '../../bar/state';
import type { DockContext } from '../../context';
import type { Feature } from '../../while-wanted';
import { openCatcher } from './catcher';
import type { Stage } from './stage';

/** Shows the hidden bars once the pointer rests at their edge, and until it has left them. */
export function reveal(stage: Stage, context: DockContext, store: DockStore): Feature {
  const { seat } = stage;
  let closeStrips: (() => void)[] = [];
  let timer: NodeJS.Timeout | undefined;
  let release: (() => void) | undefined;

  function placeStrips(): void {
    closeStrips.forEach((close) => close());
    closeStrips = context.status.getState().bars.map(({ output, edge }) =>
      openCatcher(stage, output, {
        // A fullscreen window covers this layer, and so keeps its outermost row.
        layer: 'top',
        placement: { width: 0, height: 1, sides: { [edge]: 0, left: 0, right: 0 }, zone: -1 },
      }),
    );
  }

  function onCrossing(): void {
    clearTimeout(timer);
    if (seat.hasPointer && !release) timer = setTimeout(() => hold().catch(context.warn), DWELL_MS);
    else if (!seat.hasPointer && release) timer = setTimeout(letGo, LINGER_MS);
  }

  async function hold(): Promise<void> {
    const sparedOutputs = await outputsInFullscreen(context);
    if (!seat.hasPointer || release || !seat.crossingListeners.has(onCrossing)) return;
    store.setState({ sparedOutputs });
    release = context.holdVisible();
  }

  function letGo(): void {
    release?.();
    release = undefined;
    store.setState({ sparedOutputs: undefined });
  }

  const stop = context.status.subscribe(({ bars }, before) => bars !== before.bars && placeStrips());
  seat.crossingListeners.add(onCrossing);
  placeStrips();
  return {
    close() {
      stop();
      seat.crossingListeners.delete(onCrossing);
      clearTimeout(timer);
      closeStrips.forEach((close) => close());
      letGo();
    },
  };
}

async function outputsInFullscreen(context: DockContext): Promise<string[]> {
  const session = context.i3();
  if (!session) return [];
  const tree = await session.tree();
  return session.state.workspaces.flatMap(({ id, visible, output }) => {
    const workspace = visible && findIn(tree, (each) => each.id === id);
    return workspace && fullscreenOver(workspace, tree) ? output : [];
  });
}
