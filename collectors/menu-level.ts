import type { Collector } from './collector';
import { ok } from './reading';

/** Remembers which level of a menu is open; `null` for none. `menu` only tells one menu from another. */
export const menuLevel: Collector<{ level: number | null }, { menu: string }, number | null> = () => {
  let level: number | null = null;
  return { read: () => ok({ level }), act: (opened) => void (level = opened) };
};
