import { memo, useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import type { Position } from '../../blocks/block';
import type { BlockView } from '../../electron/bar/contract';
import { Sparkline } from '../panels/Sparkline';
import { BlockIcon } from './BlockIcon';
import { Spans } from './Spans';
import { closePopover, loadPopovers, useBars, useBlocks, usePopover, useShortTexts } from './stores';

export const Blocks = memo(function Blocks({ position }: { position: Position }): ReactNode {
  const ids = useBlocks((state) => state[position]);
  return (
    <div className="blocks" data-position={position}>
      {ids.map((id) => (
        <BlockSlot key={id} id={id} />
      ))}
    </div>
  );
});

/** Subscribes to its own block, so that a change draws nothing else. */
const BlockSlot = memo(function BlockSlot({ id }: { id: string }): ReactNode {
  const block = useBlocks((state) => state[`block:${id}`]);
  return block && <Block block={block} />;
});

function Block({ block }: { block: BlockView }): ReactNode {
  const element = useRef<HTMLButtonElement>(null);
  const symbol = useBars((state) => state.separatorSymbol);
  const isOpen = usePopover(
    (state) => state.open !== undefined && state.open.anchor.dataset['block'] === block.id,
  );
  const tooltip = useBlocks((state) => state[`tooltip:${block.id}`]);
  const { icon, panel, minWidth } = block;
  // An icon sets a block apart by itself; bare text gets i3bar's separator.
  const hasSeparator = block.separator ?? (!icon || symbol !== undefined);

  useEffect(() => {
    const anchor = element.current;
    return () => {
      if (usePopover.getState().open?.anchor === anchor) closePopover();
    };
  }, []);

  const togglePopover = (): void => {
    const anchor = element.current;
    if (panel) void loadPopovers();
    if (!panel || !anchor || usePopover.getState().open?.anchor === anchor) closePopover();
    else usePopover.setState({ open: { panel, anchor } });
  };

  return (
    <div className="slot" data-essential={block.essential || undefined}>
      <button
        ref={element}
        className="block"
        data-block={block.id}
        data-name={block.name}
        data-instance={block.instance}
        data-state={block.state}
        data-tinted={block.tinted || undefined}
        data-urgent={block.urgent || undefined}
        data-icon={icon?.name}
        data-tooltip={tooltip}
        aria-haspopup={panel && 'dialog'}
        aria-expanded={panel && isOpen}
        style={styleOf(block)}
        onClick={togglePopover}
        onPointerEnter={panel && loadPopovers}
      >
        {icon && <BlockIcon name={icon.name} level={icon.level} title={block.title} />}
        {block.sparkline && <Sparkline series={block.sparkline} />}
        <span
          className="block-text"
          data-reserve={typeof minWidth === 'string' ? minWidth : undefined}
          style={{ minWidth: typeof minWidth === 'number' ? minWidth : undefined, textAlign: block.align }}
        >
          <BlockText id={block.id} />
        </span>
      </button>
      {(hasSeparator || !icon || block.separatorBlockWidth !== undefined) && (
        <span
          className="gap"
          data-line={(hasSeparator && symbol === undefined) || undefined}
          style={{ minWidth: block.separatorBlockWidth }}
          aria-hidden
        >
          {hasSeparator && symbol}
        </span>
      )}
    </div>
  );
}

/** On most ticks, this is all that is drawn again. */
function BlockText({ id }: { id: string }): ReactNode {
  const text = useBlocks((state) => state[`text:${id}`]);
  const needsShort = useShortTexts();
  if (!text) return null;
  if (!needsShort || !text.short) return <Spans spans={text.full} />;
  return (
    <>
      <span className="block-full">
        <Spans spans={text.full} />
      </span>
      <span className="block-short">
        <Spans spans={text.short} />
      </span>
    </>
  );
}

function styleOf({ color, background, border, urgent }: BlockView): CSSProperties | undefined {
  // As in i3bar, an urgent block takes the urgent colours whatever its own.
  if (urgent) return undefined;
  return {
    color,
    '--icon-color': color,
    background,
    borderStyle: border && 'solid',
    borderColor: border?.color,
    borderWidth: border && `${border.top}px ${border.right}px ${border.bottom}px ${border.left}px`,
  } as CSSProperties;
}
