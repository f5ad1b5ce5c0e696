import { useEffect, useLayoutEffect, useState, type CSSProperties, type ReactNode } from 'react';
import type { BarView } from '../../electron/bar/contract';
import { Tooltips } from '../popup/Tooltips';
import { Contained } from './Contained';
import { keepFitted, type Shortfall } from './fit';
import { reportMeasures } from './measure';
import { reportMouse } from './mouse';
import { followPopoverRequests } from './popover-requests';
import { Sections, useArrangement } from './Sections';
import { useBars, useShortTexts } from './stores';

export function Bar({ bar }: { bar: BarView }): ReactNode {
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const { bars: _bars, ...shared } = useBars();
  const arrangement = useArrangement(bar);
  const hasRunShort = useShortTexts();
  const [shortfall, setShortfall] = useState<Shortfall>({ clipped: [], hidden: [] });
  const { name, output, outputHeight, focused } = bar;
  const islands = Object.values(arrangement).map((section) => section.map(({ key }) => key));
  // All that takes room but the blocks.
  const furniture = JSON.stringify([bar.workspaces, bar.hasTray, shared, islands]);
  // All that has a background, or decides its colour.
  const grounds = JSON.stringify([islands, shared.style, shared.fixedCenter, hasRunShort, focused]);

  useLayoutEffect(() => {
    const page = root?.ownerDocument.documentElement;
    page?.setAttribute('data-output', output);
    page?.style.setProperty('--output-height', `calc(${outputHeight} * var(--device-pixel))`);
  }, [root, output, outputHeight]);
  useLayoutEffect(() => {
    const keepIfSame = (next: Shortfall): void =>
      setShortfall((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
    return root ? keepFitted(root, keepIfSame) : undefined;
  }, [root, furniture]);
  useEffect(() => (root ? reportMeasures(root, name) : undefined), [root, name, grounds]);
  useEffect(() => (root ? reportMouse(root, name) : undefined), [root, name]);
  useEffect(() => (root ? followPopoverRequests(root, name) : undefined), [root, name]);

  return (
    <main
      ref={setRoot}
      className="bar"
      data-style={shared.style}
      data-edge={bar.edge}
      data-focused={focused || undefined}
      data-centered={(shared.fixedCenter && arrangement.center.length > 0) || undefined}
      style={{ '--font-scale': shared.fontScale } as CSSProperties}
      aria-label={`Bar on ${output}`}
    >
      <Sections bar={bar} arrangement={arrangement} shortfall={shortfall} />
      {root && (
        <Contained>
          <Tooltips root={root} />
        </Contained>
      )}
    </main>
  );
}
