import type { Part } from '../../collectors/user';
import type { QuantityKind } from '../../format/quantity';
import type { Points } from '../../history/points';
import { ownIcon, type Icon } from '../icon';
import { definePanel } from '../panel';

type Listed = Extract<Part, { list: unknown }>['list'][number];

/** A part with all that the page needs to draw it. */
export type ShownPart =
  | Exclude<Part, { graph: unknown } | { list: unknown }>
  | { graph: Points; label: string; kind: QuantityKind }
  | { list: (Omit<Listed, 'icon'> & { icon?: Icon })[] };

/** The popover of a block that lists its own parts: a user's, or a script's. */
export default definePanel({
  isOfClicked: true,
  gather({ blocks: { clicked }, live, range, now }) {
    // Not read again, since a read may fetch or run something slow.
    const { reading, block } = live ?? {};
    const value = reading?.status === 'ok' ? reading.value : undefined;
    const show = (part: Part): ShownPart[] => {
      if ('list' in part)
        return [
          {
            list: part.list.map(({ icon, ...item }) => ({ ...item, icon: icon ? ownIcon(icon) : undefined })),
          },
        ];
      if (!('graph' in part)) return [part];
      const points = live?.trackOf(part.graph)?.points(range, now);
      const { kind = 'number' } = (value && clicked?.value(part.graph, value)) ?? {};
      const label = part.label ?? part.graph;
      return points
        ? [{ graph: points, label, kind: kind === 'text' || kind === 'flag' ? 'number' : kind }]
        : [];
    };
    return {
      title: (clicked?.config.user ? undefined : clicked?.options.name) ?? clicked?.type.title ?? '',
      icon: block?.icon,
      problem: reading?.status === 'ok' ? undefined : reading,
      parts: ((value && clicked?.type.parts?.(value, clicked.options)) ?? []).flatMap(show),
    };
  },
});
