import { joinText, type Text } from './text';

/** The styles that markup may set, as CSS properties with checked values. */
export type SpanStyle = Partial<
  Record<
    | 'color'
    | 'backgroundColor'
    | 'fontFamily'
    | 'fontSize'
    | 'fontStyle'
    | 'fontVariant'
    | 'fontWeight'
    | 'letterSpacing'
    | 'opacity'
    | 'textDecorationLine'
    | 'textDecorationStyle'
    | 'textDecorationColor'
    | 'verticalAlign',
    string
  >
>;

export interface Span {
  text: string;
  style?: SpanStyle;
}

/** A block's text as styled runs. Broken markup shows as plain text. */
export function toSpans(text: Text, _markup: boolean): Span[] {
  return [{ text: joinText(text) }];
}
