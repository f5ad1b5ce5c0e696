import type { Drawing, Marks } from '../text';

/** The styles that markup may set, as CSS properties with checked values. As in Pango, `px` are device pixels. */
export type SpanStyle = Partial<
  Record<
    | 'color'
    | 'backgroundColor'
    | 'fontFamily'
    | 'fontFeatureSettings'
    | 'fontSize'
    | 'fontStretch'
    | 'fontStyle'
    | 'fontVariant'
    | 'fontVariationSettings'
    | 'fontWeight'
    | 'letterSpacing'
    | 'opacity'
    | 'textDecorationLine'
    | 'textDecorationStyle'
    | 'textDecorationColor'
    | 'textTransform'
    | 'textUnderlinePosition'
    | 'verticalAlign',
    string
  >
>;

export interface Span {
  text: string;
  style?: SpanStyle;
  /** The id of the template's span that takes clicks on it. */
  id?: string;
  drawing?: Drawing;
  /** With CSS colours. */
  placing?: Placing;
}

/** The marks that Pango has no attribute for. */
export type Placing = Pick<Marks, (typeof PLACING)[number]>;

export const PLACING = [
  'fontNumber',
  'rise',
  'topLine',
  'bottomLine',
  'lineColor',
  'topLineSize',
  'bottomLineSize',
] as const;
