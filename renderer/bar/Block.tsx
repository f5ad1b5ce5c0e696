import type { ComponentProps, CSSProperties, ReactNode } from 'react';
import type { BlockView } from '../../electron/bar/contract';
import { BlockIcon } from './BlockIcon';
import { Sparkline } from './Drawings';
import { loadPopover, useBlocks } from './stores';

interface Props extends ComponentProps<'button'> {
  block: BlockView;
  borderStyle: CSSProperties | undefined;
}

/** A block's button, on the bar or in the overflow popup. Its text is the child. */
export function Block({ block, borderStyle, children, ...attributes }: Props): ReactNode {
  const { icon, panel, opensPanel } = block;
  return (
    <button
      className="block"
      data-block={block.id}
      data-name={block.name}
      data-instance={block.instance}
      data-state={block.state}
      data-tinted={block.tinted || undefined}
      data-plain={block.plain}
      data-urgent={block.urgent || undefined}
      data-icon={icon?.name}
      aria-haspopup={opensPanel && 'dialog'}
      data-opens={opensPanel}
      style={{ ...borderStyle, ...colorsOf(block) }}
      onPointerEnter={opensPanel && panel ? () => loadPopover(panel) : undefined}
      {...attributes}
    >
      {block.badges?.map((badge) => (
        <span key={badge.icon.name} className="block-badge" data-icon={badge.icon.name}>
          <BlockIcon {...badge} />
        </span>
      ))}
      {icon && <BlockIcon icon={icon} title={block.title} />}
      {block.series && <BlockSparkline id={block.id} series={block.series} />}
      {children}
    </button>
  );
}

function BlockSparkline({ id, series }: { id: string; series: string }): ReactNode {
  return <Sparkline series={series} heights={useBlocks((state) => state[`sparkline:${id}`]) ?? ''} />;
}

function colorsOf({ color, background, border, urgent }: BlockView): CSSProperties | undefined {
  // As in i3bar, an urgent block takes the urgent colours whatever its own.
  if (urgent) return undefined;
  return {
    color,
    '--icon-color': color,
    backgroundColor: background,
    borderColor: border?.color,
  } as CSSProperties;
}
