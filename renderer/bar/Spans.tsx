import { useLayoutEffect, type CSSProperties, type ReactNode } from 'react';
import type { Span, SpanStyle } from '../../format/pango';
import type { FontStack } from '../../electron/look/contract';
import { FIGURE_SPACE } from '../../format/text';
import { needFont } from '../look/font-needs';
import { Powerline, SEPARATOR } from '../look/Powerline';
import { useLook } from '../look/store';
import { InlineDrawing } from './Drawings';

export const NO_STYLE: SpanStyle = {};
const EMOJI_START = String.raw`\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}(?=\ufe0f|\p{Emoji_Modifier})`;
const EMOJI_REST = String.raw`[\ufe0f\u20e3\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}`;
const EMOJI_FONT: SpanStyle = { fontFamily: 'emoji' };
const MAY_BE_SPECIAL = /[\u231a-\uffff]/;
const PANGO_UNITS: Record<string, string> = { px: '--device-pixel', pt: '--point' };
const LENGTHS = ['fontSize', 'letterSpacing', 'verticalAlign'] as const;

/** Made at first use: its Unicode classes take time to build, and most bars never need it. */
let special: RegExp | undefined;

export function Spans({ spans }: { spans: readonly Span[] }): ReactNode {
  return spans.map((span, index) =>
    (span.style ?? span.id ?? span.drawing) ? <StyledSpan key={index} {...span} /> : partsOf(span.text),
  );
}

function StyledSpan({ text, style = NO_STYLE, id, drawing }: Span): ReactNode {
  const stack = useStack(style);
  return (
    <span className="span" style={cssOf(style, stack)} data-span={id} data-colored={style.color && true}>
      {drawing ? <InlineDrawing drawing={drawing} /> : partsOf(text, stack)}
    </span>
  );
}

export function cssOf(style: SpanStyle, stack: FontStack | undefined): CSSProperties {
  // The `font-variant` shorthand would also turn tabular figures off.
  const { fontVariant: fontVariantCaps, ...rest } = style;
  const css = { ...rest, fontVariantCaps, fontFamily: stack?.families ?? style.fontFamily };
  for (const property of LENGTHS) {
    const length = style[property] ?? '';
    const unit = PANGO_UNITS[length.slice(-2)];
    if (unit) css[property] = `calc(${parseFloat(length)} * var(${unit}))`;
  }
  return css as CSSProperties;
}

/** `undefined` for a style without a family, and until the main process has answered. */
export function useStack(style: SpanStyle): FontStack | undefined {
  useLayoutEffect(() => needFont(style), [style]);
  return useLook(({ stacks }) => (style.fontFamily ? stacks[style.fontFamily] : undefined));
}

function partsOf(text: string, stack?: FontStack): ReactNode {
  if (!MAY_BE_SPECIAL.test(text)) return withFigureSpaces(text);
  special ??= new RegExp(`(${SEPARATOR.source}|(?:(?:${EMOJI_START})(?:${EMOJI_REST})*)+)`, 'u');
  return text.split(special).map((part, index) => {
    if (index % 2 === 0) return withFigureSpaces(part);
    return SEPARATOR.test(part) ? (
      <Separator key={index} character={part} stack={stack} />
    ) : (
      <Emoji key={index} text={part} />
    );
  });
}

function Separator({ character, stack }: { character: string; stack?: FontStack }): ReactNode {
  const isIcon = useLook(({ barStack }) => (stack ?? barStack).iconsAtSeparators.includes(character));
  return isIcon ? character : <Powerline character={character} />;
}

/** Pango takes emoji from fontconfig's `emoji` family, even where the text's font has a plain one. */
function Emoji({ text }: { text: string }): ReactNode {
  return (
    <span className="emoji" style={{ fontFamily: useStack(EMOJI_FONT)?.families }}>
      {text}
    </span>
  );
}

function withFigureSpaces(text: string): ReactNode {
  if (!text.includes(FIGURE_SPACE)) return text;
  return text
    .split(FIGURE_SPACE)
    .flatMap((part, index) => [index > 0 && <span key={index} className="figure-space" />, part]);
}
