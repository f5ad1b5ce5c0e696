// A tag that one step of a ramp leaves open colours what follows. A template's spans cannot do that,
// so what follows is moved into each branch.
import { commandsOf, marksOf, withTag, type Pen } from '../../../format/tags/pen';
import { showsSomething, type Group, type Item } from './items';

const MAX_PENS = 32;

export interface Carried {
  group: Group;
  /** How many of the following items it has taken in. */
  count: number;
}

/** `undefined` if all branches of the group leave what follows with the same look. */
export function carryInto(group: Group, following: readonly Item[], pen: Pen): Carried | undefined {
  if (!/^(if|animate) /.test(group.parts[0]?.[0] ?? '')) return undefined;
  let pens = pensAfter([group], [pen]);
  let count = 0;
  for (const item of following) {
    if (pens.length < 2) break;
    pens = pensAfter([item], pens);
    count++;
  }
  const moved = following.slice(0, count);
  if (!showsSomething(moved)) return undefined;
  return { group: { parts: waysOf(group).map(([head, items]) => [head, [...items, ...moved]]) }, count };
}

/** With the `else` that an `if` may leave unsaid. */
function waysOf({ parts }: Group): Group['parts'] {
  return /^(el)?if /.test(parts.at(-1)?.[0] ?? '') ? [...parts, ['else', []]] : parts;
}

/** One pen for each look that can hold after the items. */
function pensAfter(items: readonly Item[], before: Pen[]): Pen[] {
  return items.reduce<Pen[]>((pens, item) => {
    if (typeof item === 'string' || 'code' in item) return pens;
    const all =
      'tags' in item
        ? pens.map((start) => item.tags.reduce<Pen>((pen, tag) => withTag(pen, tag), start))
        : waysOf(item).flatMap(([, inner]) => pensAfter(inner, pens));
    const byLook = new Map(all.map((pen) => [JSON.stringify([marksOf(pen), commandsOf(pen)]), pen]));
    return [...byLook.values()].slice(0, MAX_PENS);
  }, before);
}
