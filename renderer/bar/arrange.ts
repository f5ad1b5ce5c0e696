import type { Position } from '../../blocks/block';
import type { BlockView } from '../../electron/bar/contract';

export type Part = 'workspaces' | 'mode' | 'title' | 'tray' | 'dashboard';
type Named = Pick<BlockView, 'id' | 'name' | 'instance' | 'group'>;

/** Neighbouring blocks of one group, or of none. */
export interface Run {
  ids: string[];
  group: string | undefined;
}

/** What shares a background in the `islands` style. Its key stays the same while blocks come and go. */
export interface Island {
  key: string;
  kind: 'workspaces' | 'title' | 'blocks' | 'tray';
  items: (Part | Run)[];
}

export const POSITIONS = ['left', 'center', 'right'] as const;

const USUAL_ORDER: Record<Position, (Part | 'blocks')[]> = {
  left: ['workspaces', 'mode', 'blocks', 'title'],
  center: ['blocks'],
  right: ['blocks', 'tray', 'dashboard'],
};
const ISLAND_KINDS: Record<Part, Island['kind']> = {
  workspaces: 'workspaces',
  mode: 'workspaces',
  title: 'title',
  tray: 'tray',
  dashboard: 'tray',
};

const isPart = (name: string): name is Part => Object.hasOwn(ISLAND_KINDS, name);

/** In each section, what the user's list names comes first, and what no list names follows in its usual order. */
export function arrange(
  lists: Record<Position, readonly string[]>,
  blocks: Record<Position, readonly Named[]>,
): Record<Position, Island[]> {
  const all = POSITIONS.flatMap((position) => blocks[position]);
  const listed = new Set(POSITIONS.flatMap((position) => lists[position]));
  const matches = (block: Named, name: string): boolean =>
    !isPart(name) && (block.name === name || block.instance === name || block.group === name);
  const isListed = (block: Named): boolean => [...listed].some((name) => matches(block, name));
  const placed = new Set<Part | Named>();

  const sectionOf = (position: Position): Island[] => {
    const names = [
      ...lists[position],
      ...USUAL_ORDER[position].filter((name) => name === 'blocks' || !listed.has(name)),
    ];
    const items = names.flatMap((name): (Part | Named)[] => {
      // The mode goes wherever the workspaces go.
      if (name === 'workspaces' && !listed.has('mode')) return [name, 'mode'];
      if (name === 'mode' && !listed.has(name)) return [];
      if (isPart(name)) return [name];
      if (name === 'blocks') return blocks[position].filter((block) => !isListed(block));
      return all.filter((block) => matches(block, name));
    });
    return islandsOf(items.filter((item) => !placed.has(item) && placed.add(item)));
  };
  return { left: sectionOf('left'), center: sectionOf('center'), right: sectionOf('right') };
}

function islandsOf(items: readonly (Part | Named)[]): Island[] {
  const islands: Island[] = [];
  const names: string[] = [];
  for (const item of items) {
    const kind = typeof item === 'string' ? ISLAND_KINDS[item] : 'blocks';
    const name = typeof item === 'string' ? kind : `${kind} ${item.group ?? ''}`;
    if (name !== names.at(-1)) {
      const key = `${names.filter((each) => each === name).length} ${name}`;
      islands.push({ key, kind, items: typeof item === 'string' ? [] : [{ ids: [], group: item.group }] });
      names.push(name);
    }
    const { items: own } = islands.at(-1) as Island;
    if (typeof item === 'string') own.push(item);
    else (own[0] as Run).ids.push(item.id);
  }
  return islands;
}
