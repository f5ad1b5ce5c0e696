import { Ellipsis, TriangleAlert } from 'lucide-react';
import { useEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { BlockView } from '../../electron/bar/contract';
import { Popup } from '../popup/Popup';
import barCss from './bar.css?inline';
import { Block } from './Block';
import { widthsOf } from './block-widths';
import blocksCss from './blocks.css?inline';
import drawingsCss from './drawings.css?inline';
import { opensAtOnce, reportMouse } from './mouse';
import overflowCss from './overflow.css?inline';
import { listedBlocks, rowsOf } from './overflow-rows';
import { Spans } from './Spans';
import { closePopover, togglePopover, useBars, useBlocks, usePopover } from './stores';

const SHEETS = [barCss, blocksCss, drawingsCss, overflowCss];

/** The button for the blocks that have no room on the bar. Its popup lists them. */
export function Overflow({ bar, hidden }: { bar: string; hidden: readonly string[] }): ReactNode {
  const [button, setButton] = useState<HTMLElement | null>(null);
  const [isOpen, setOpen] = useState(false);
  const blocks = useBlocks(useShallow((state) => listedBlocks(state, hidden)));
  if (isOpen && blocks.length === 0) setOpen(false);

  useEffect(
    () => () => {
      if (button && usePopover.getState().open?.anchor === button) closePopover();
    },
    [button],
  );

  // A popover that an action has asked for takes the list's place.
  useEffect(() => usePopover.subscribe(({ open }) => open && setOpen(false)), []);

  const isUrgent = blocks.some(({ urgent }) => urgent);
  const isBad = blocks.some(({ state }) => state === 'bad');
  const warning = isUrgent ? ', urgent' : isBad ? ', in a bad state' : '';
  const count = rowsOf(blocks).length;
  const label = `${count} more ${count === 1 ? 'block' : 'blocks'}${warning}`;
  const Drawing = warning ? TriangleAlert : Ellipsis;
  return (
    <>
      <button
        ref={setButton}
        className="overflow-button"
        aria-label={label}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        data-tooltip={label}
        data-urgent={isUrgent || undefined}
        data-state={isBad ? 'bad' : 'normal'}
        data-own-mouse
        onClick={() => setOpen(true)}
      >
        <Drawing className="icon" />
      </button>
      {isOpen && button && (
        <Popup anchor={button} label="More blocks" sheets={SHEETS} onClose={() => setOpen(false)}>
          <OverflowList bar={bar} blocks={blocks} onChoose={(block) => togglePopover(block, button)} />
        </Popup>
      )}
    </>
  );
}

interface ListProps {
  bar: string;
  blocks: readonly BlockView[];
  onChoose(block: BlockView): void;
}

function OverflowList({ bar, blocks, onChoose }: ListProps): ReactNode {
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const scale = useBars((state) => state.scale);
  const fontScale = useBars((state) => state.fontScale);
  useEffect(() => (root ? reportMouse(root, bar) : undefined), [root, bar]);
  return (
    <div ref={setRoot} className="overflow" style={{ '--font-scale': fontScale } as CSSProperties}>
      {rowsOf(blocks).map((row) => (
        <div key={row[0]?.id} className="overflow-row">
          {row.map((block) => (
            <Block
              key={block.id}
              block={block}
              borderStyle={widthsOf(block, scale).borderStyle}
              onClick={({ target }) => opensAtOnce(target as Element) && onChoose(block)}
            >
              <FullText id={block.id} />
              {block.icon && (
                <span className="overflow-title" aria-hidden>
                  {block.title}
                </span>
              )}
            </Block>
          ))}
        </div>
      ))}
    </div>
  );
}

function FullText({ id }: { id: string }): ReactNode {
  const spans = useBlocks((state) => state[`text:${id}`]?.full);
  return (
    <span className="block-text" dir="auto">
      {spans && <Spans spans={spans} />}
    </span>
  );
}
