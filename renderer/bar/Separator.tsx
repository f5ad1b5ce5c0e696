import type { ReactNode } from 'react';
import type { BarView } from '../../electron/bar/contract';
import { useTray } from '../tray/store';
import type { Island, Part } from './arrange';
import { Spans } from './Spans';
import { useBars, useBlocks } from './stores';

/** Whether the bar has a `separator_format`, which takes the place of the blocks' own gaps. */
export function useHasSeparatorFormat(): boolean {
  return useBlocks((state) => state['text:separator'] !== undefined);
}

export function Separator(): ReactNode {
  const spans = useBlocks((state) => state['text:separator']?.full);
  if (!spans?.length) return null;
  return (
    <span className="separator" aria-hidden>
      <span>
        <Spans spans={spans} />
      </span>
    </span>
  );
}

/** These two stand together, in either order. */
function isSwitcher(name: string): boolean {
  return name === 'workspaces' || name === 'mode';
}

/** Gives, for a section, the parts and the ids of the blocks that have the separator before them. */
export function useSeparated(bar: BarView): (islands: readonly Island[]) => Set<string> {
  const isUsed = useHasSeparatorFormat();
  const isShown: Record<Part, boolean> = {
    workspaces: bar.workspaces.length > 0,
    mode: useBars((state) => isUsed && Boolean(state.mode)),
    title: bar.title.label.length > 0,
    tray: useTray((state) => isUsed && state.items.length + state.embeddedCount > 0) && bar.hasTray,
    dashboard: useBars((state) => state.dashboardButton),
  };
  return (islands) => {
    const separated = new Set<string>();
    if (!isUsed) return separated;
    // The arrangement is made anew whenever a block's view changes.
    const blocks = useBlocks.getState();
    const shown = islands
      .flatMap(({ items }) => items)
      .flatMap((item) => (typeof item !== 'string' ? item.ids : isShown[item] ? item : []));
    for (const [index, name] of shown.entries()) {
      const before = shown[index - 1];
      if (before === undefined || [name, before].every(isSwitcher)) continue;
      if (
        blocks[`block:${before}`]?.separator !== false &&
        blocks[`block:${name}`]?.separatorBefore !== false
      )
        separated.add(name);
    }
    return separated;
  };
}
