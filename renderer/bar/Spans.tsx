import { Fragment, useId, useLayoutEffect, type CSSProperties, type ReactNode } from 'react';
import type { FontStack, ListedFont } from '../../electron/look/contract';
import type { Placing, Span, SpanStyle } from '../../format/pango';
import { FIGURE_SPACE } from '../../format/text';
import { needFont } from '../look/font-needs';
import { isListedSeparator, runsOf } from '../look/font-runs';
import { inFonts } from '../look/in-fonts';
import { Powerline, SEPARATOR, SHAPES } from '../look/Powerline';
import { useLook } from '../look/store';
import { InlineDrawing, inPixels } from './Drawings';

const USUAL_LINE_PIXELS = 2;

export const NO_STYLE: SpanStyle = {};
const EMOJI_START = String.raw`\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}(?=\ufe0f|\p{Emoji_Modifier})`;
const EMOJI_REST = String.raw`[\ufe0f\u20e3\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}`;
const EMOJI_FONT: SpanStyle = { fontFamily: 'emoji' };
const MAY_BE_SPECIAL = /[\u231a-\uffff]/;
const PANGO_UNITS: Record<string, string> = { px: '--pango-pixel', pt: '--point' };
const LENGTHS = ['fontSize', 'letterSpacing', 'verticalAlign'] as const;

/** Made at first use: its Unicode classes take time to build, and most bars never need it. */
let special: RegExp | undefined;

type Fonts = readonly ListedFont[];

interface Props {
  spans: readonly Span[];
  /** What it gives is drawn in place of that span's text. */
  contentOf?(span: Span): ReactNode | undefined;
}

/** A line may have thousands of spans, so none is a component with hooks of its own. */
export function Spans({ spans, contentOf }: Props): ReactNode {
  const fonts = useLook(({ fontList }) => fontList);
  const stacks = useLook((look) => look.stacks);
  const anchor = useId();
  useLayoutEffect(() => spans.forEach(({ style }) => style && needFont(style)), [spans]);

  return spans.map((span, index) => {
    const { text, style = NO_STYLE, id, drawing, placing } = span;
    if (!(span.style ?? id ?? drawing ?? placing))
      return <Fragment key={index}>{partsOf(text, fonts)}</Fragment>;
    const stack = style.fontFamily ? stacks[style.fontFamily] : undefined;
    const css = cssOf(style, stack);
    return (
      <span
        key={index}
        className="span"
        style={placing ? { ...css, ...placingCss(placing, `${anchor}_${index}`) } : css}
        data-span={id}
        data-colored={style.color && true}
        data-lines={(placing?.topLine ?? placing?.bottomLine) !== undefined || undefined}
      >
        {contentOf?.(span) ??
          (drawing ? <InlineDrawing drawing={drawing} /> : partsOf(text, fonts, stack, placing?.fontNumber))}
      </span>
    );
  });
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

function partsOf(text: string, fonts: Fonts, stack?: FontStack, font?: number): ReactNode {
  if (!MAY_BE_SPECIAL.test(text)) return withFigureSpaces(text, fonts, font);
  special ??= new RegExp(`(${SEPARATOR.source}|(?:(?:${EMOJI_START})(?:${EMOJI_REST})*)+)`, 'u');
  return text.split(special).map((part, index) => {
    if (index % 2 === 0) return <Fragment key={index}>{withFigureSpaces(part, fonts, font)}</Fragment>;
    return SEPARATOR.test(part) ? (
      <PowerlineOrIcon key={index} character={part} fonts={fonts} stack={stack} font={font} />
    ) : (
      <Emoji key={index} text={part} fonts={fonts} font={font} />
    );
  });
}

function PowerlineOrIcon(props: {
  character: string;
  fonts: Fonts;
  stack?: FontStack;
  font?: number;
}): ReactNode {
  const { character, fonts, stack, font = 1 } = props;
  const isIcon = useLook(({ barStack }) =>
    fonts.length > 0
      ? !isListedSeparator(character, fonts, font - 1)
      : (stack ?? barStack).iconsAtSeparators.includes(character),
  );
  const listed = fonts[runsOf(character, fonts, font - 1)[0]?.font ?? -1];
  // A bitmap cannot be stretched.
  if (isIcon || (listed?.bitmapMiddle !== undefined && !(character in SHAPES)))
    return inFonts(character, fonts, font);
  return <Powerline character={character} family={listed?.family} />;
}

/** Pango takes emoji from fontconfig's `emoji` family, even where the text's font has a plain one. The bar's `fonts` come first. */
function Emoji({ text, fonts, font }: { text: string; fonts: Fonts; font: number | undefined }): ReactNode {
  const stack = useStack(EMOJI_FONT);
  if ((runsOf(text, fonts, 0)[0]?.font ?? -1) >= 0) return inFonts(text, fonts, font);
  return (
    <span className="emoji" style={{ fontFamily: stack?.families }}>
      {text}
    </span>
  );
}

function withFigureSpaces(text: string, fonts: Fonts, font: number | undefined): ReactNode {
  if (!text.includes(FIGURE_SPACE)) return inFonts(text, fonts, font);
  return text.split(FIGURE_SPACE).map((part, index) => (
    <Fragment key={index}>
      {index > 0 && <span className="figure-space" />}
      {inFonts(part, fonts, font)}
    </Fragment>
  ));
}

/** A span's rise, and what text.css needs for its lines. `id` is unique in the page. */
function placingCss(placing: Placing, id: string): CSSProperties {
  const { rise, topLine, bottomLine, topLineSize, bottomLineSize, lineColor = 'currentColor' } = placing;
  const border = (line: Placing['topLine'], size = USUAL_LINE_PIXELS): string | undefined =>
    line && `${inPixels(size)} solid ${line === true ? lineColor : line}`;
  const anchor = (topLine ?? bottomLine) && `--span-${id.replace(/\W/g, '')}`;
  return {
    ...(rise && { verticalAlign: inPixels(rise), lineHeight: 0 }),
    anchorName: anchor,
    '--anchor': anchor,
    '--top-line': border(topLine, topLineSize),
    '--bottom-line': border(bottomLine, bottomLineSize),
  } as CSSProperties;
}
