import { memo, useEffect, useRef, type ReactNode } from 'react';
import type { BlockView } from '../../electron/bar/contract';
import { Block } from './Block';
import { BlockText, plainText } from './BlockText';
import { widthsOf } from './block-widths';
import { opensAtOnce } from './mouse';
import { Separator, useHasSeparatorFormat } from './Separator';
import { closePopover, togglePopover, useBars, useBlocks, usePopover } from './stores';

interface Standing {
  isClipped: boolean;
  /** The bar's `separator_format` stands before it. */
  isSeparated: boolean;
}

/** Subscribes to its own block, so that a change draws nothing else. */
export const BlockSlot = memo(function BlockSlot({ id, ...standing }: Standing & { id: string }): ReactNode {
  const block = useBlocks((state) => state[`block:${id}`]);
  return block && <Slot block={block} {...standing} />;
});

function Slot({ block, isClipped, isSeparated }: Standing & { block: BlockView }): ReactNode {
  const element = useRef<HTMLButtonElement>(null);
  const { id, icon, opensPanel } = block;
  const symbol = useBars((state) => state.separatorSymbol);
  const scale = useBars((state) => state.scale);
  const isOpen = usePopover((state) => state.open?.anchor.dataset['block'] === id);
  const tooltip = useBlocks((state) => (isClipped ? plainText(state[`text:${id}`]) : state[`tooltip:${id}`]));
  const hasEmptyShortText = useBlocks((state) => state[`text:${id}`]?.short?.length === 0);
  const { minWidth, gapWidth, borderStyle } = widthsOf(block, scale);
  const hasFormat = useHasSeparatorFormat();
  // An icon sets a block apart by itself; bare text gets i3bar's separator.
  const hasSeparator =
    !hasFormat && gapWidth !== 0 && (block.separator ?? (!block.plain && (!icon || symbol !== undefined)));

  useEffect(() => {
    const anchor = element.current;
    return () => {
      if (usePopover.getState().open?.anchor === anchor) closePopover();
    };
  }, []);

  return (
    <div
      className="slot"
      data-essential={block.essential || undefined}
      data-optional={(hasEmptyShortText && !icon) || undefined}
    >
      {isSeparated && <Separator />}
      <Block
        ref={element}
        block={block}
        borderStyle={borderStyle}
        data-tooltip={tooltip}
        data-flush={
          minWidth !== undefined || gapWidth !== undefined || borderStyle !== undefined || undefined
        }
        aria-expanded={opensPanel && isOpen}
        onClick={({ currentTarget, target }) => {
          if (opensAtOnce(target as Element)) togglePopover(block, currentTarget);
          else if (!opensPanel) closePopover();
        }}
      >
        <BlockText id={id} minWidth={minWidth} align={block.align} />
      </Block>
      {(hasSeparator || !(icon || block.plain || hasFormat) || gapWidth !== undefined) && (
        <span
          className="gap"
          data-blank={!hasSeparator || undefined}
          data-line={(hasSeparator && symbol === undefined) || undefined}
          style={gapWidth === undefined ? undefined : { width: gapWidth, minWidth: 0, padding: 0 }}
          aria-hidden
        >
          {symbol}
        </span>
      )}
    </div>
  );
}
