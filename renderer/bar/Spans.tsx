import { Fragment, useId, useLayoutEffect, type CSSProperties, type ReactNode } from 'react';
import type { Span, SpanStyle } from '../../format/pango';
import type { FontStack } from '../../electron/look/contract';
import { FIGURE_SPACE } from '../../format/text';
import { needFont } from '../look/font-needs';
import { isListedSeparator, runsOf } from '../look/font-runs';
import { FontRuns } from '../look/FontRuns';
import { Powerline, SEPARATOR } from '../look/Powerline';
import { useLook } from '../look/store';
import { InlineDrawing } from './Drawings';
import { placingCss } from './span-placing';

export const NO_STYLE: SpanStyle = {};
const EMOJI_START = String.raw`\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}(?=\ufe0f|\p{Emoji_Modifier})`;
const EMOJI_REST = String.raw`[\ufe0f\u20e3\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}`;
const EMOJI_FONT: SpanStyle = { fontFamily: 'emoji' };
const MAY_BE_SPECIAL = /[\u231a-\uffff]/;
const PANGO_UNITS: Record<string, string> = { px: '--device-pixel', pt: '--point' };
const LENGTHS = ['fontSize', 'letterSpacing', 'verticalAlign'] as const;

/** Made at first use: its Unicode classes take time to build, and most bars never need it. */
let special: RegExp | undefined;

interface Props {
  spans: readonly Span[];
  /** What it gives is drawn in place of that span's text. */
  contentOf?(span: Span): ReactNode | undefined;
}

export function Spans({ spans, contentOf }: Props): ReactNode {
  return spans.map((span, index) =>
    (span.style ?? span.id ?? span.drawing ?? span.placing) ? (
      <StyledSpan key={index} {...span} content={contentOf?.(span)} />
    ) : (
      <Fragment key={index}>{partsOf(span.text)}</Fragment>
    ),
  );
}

function StyledSpan(props: Span & { content: ReactNode }): ReactNode {
  const { text, style = NO_STYLE, id, drawing, placing, content } = props;
  const stack = useStack(style);
  const anchor = useId();
  const hasLines = (placing?.topLine ?? placing?.bottomLine) !== undefined;
  return (
    <span
      className="span"
      style={{ ...cssOf(style, stack), ...(placing && placingCss(placing, anchor)) }}
      data-span={id}
      data-colored={style.color && true}
      data-lines={hasLines || undefined}
    >
      {content ?? (drawing ? <InlineDrawing drawing={drawing} /> : partsOf(text, stack, placing?.fontNumber))}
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

function partsOf(text: string, stack?: FontStack, font?: number): ReactNode {
  if (!MAY_BE_SPECIAL.test(text)) return withFigureSpaces(text, font);
  special ??= new RegExp(`(${SEPARATOR.source}|(?:(?:${EMOJI_START})(?:${EMOJI_REST})*)+)`, 'u');
  return text.split(special).map((part, index) => {
    if (index % 2 === 0) return <Fragment key={index}>{withFigureSpaces(part, font)}</Fragment>;
    return SEPARATOR.test(part) ? (
      <PowerlineOrIcon key={index} character={part} stack={stack} font={font} />
    ) : (
      <Emoji key={index} text={part} font={font} />
    );
  });
}

function PowerlineOrIcon(props: { character: string; stack?: FontStack; font?: number }): ReactNode {
  const { character, stack, font = 1 } = props;
  const isIcon = useLook(({ barStack, fontList }) =>
    fontList.length > 0
      ? !isListedSeparator(character, fontList, font - 1)
      : (stack ?? barStack).iconsAtSeparators.includes(character),
  );
  return isIcon ? <FontRuns text={character} font={font} /> : <Powerline character={character} />;
}

/** Pango takes emoji from fontconfig's `emoji` family, even where the text's font has a plain one. The bar's `fonts` come first. */
function Emoji({ text, font }: { text: string; font: number | undefined }): ReactNode {
  const isListed = useLook(({ fontList }) => (runsOf(text, fontList, 0)[0]?.font ?? -1) >= 0);
  const stack = useStack(EMOJI_FONT);
  if (isListed) return <FontRuns text={text} font={font} />;
  return (
    <span className="emoji" style={{ fontFamily: stack?.families }}>
      {text}
    </span>
  );
}

function withFigureSpaces(text: string, font: number | undefined): ReactNode {
  return text.split(FIGURE_SPACE).map((part, index) => (
    <Fragment key={index}>
      {index > 0 && <span className="figure-space" />}
      <FontRuns text={part} font={font} />
    </Fragment>
  ));
}
