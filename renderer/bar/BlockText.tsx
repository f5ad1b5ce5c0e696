import type { CSSProperties, ReactNode } from 'react';
import type { Span } from '../../format/pango';
import type { BlockView, TextView } from '../../electron/bar/contract';
import { cssOf, NO_STYLE, Spans, useStack } from './Spans';
import { useBlocks, useShortTexts } from './stores';

export function BlockText({ id, minWidth, align }: Pick<BlockView, 'id' | 'minWidth' | 'align'>): ReactNode {
  const style = {
    '--min-width': typeof minWidth === 'number' ? `${minWidth}px` : undefined,
    textAlign: align,
  };
  return (
    <span className="block-text" dir="auto" style={style as CSSProperties}>
      <Forms id={id} />
      {typeof minWidth === 'object' && <Reserve spans={minWidth} />}
    </span>
  );
}

/** On most ticks, this is all that is drawn again. */
function Forms({ id }: { id: string }): ReactNode {
  const text = useBlocks((state) => state[`text:${id}`]);
  const needsShort = useShortTexts();
  if (!text) return null;
  return (
    <>
      <span
        className="block-full"
        data-has-short={text.short && true}
        data-blank={plainText(text).trim() === '' || undefined}
      >
        <Spans spans={text.full} />
      </span>
      {needsShort && text.short && (
        <span className="block-short" dir="auto">
          <Spans spans={text.short} />
        </span>
      )}
    </>
  );
}

/** `min_width` as a text: it takes its room, but is no part of the block's content. */
function Reserve({ spans }: { spans: readonly Span[] }): ReactNode {
  return (
    <span className="block-reserve" aria-hidden>
      {spans.map((span, index) => (
        <ReservedSpan key={index} {...span} />
      ))}
    </span>
  );
}

function ReservedSpan({ text, style = NO_STYLE }: Span): ReactNode {
  return <span data-text={text} style={cssOf(style, useStack(style))} />;
}

export function plainText(text: TextView | undefined): string {
  return text?.full.map((span) => span.text).join('') ?? '';
}
