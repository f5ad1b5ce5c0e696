import { fill, type Text } from '../format/text';

/** A block's text with the way to fill another format from the same reading, which `format_short` needs. */
export interface Worded {
  text: Text;
  template: {
    /** The format that `text` was made from. */
    format: string;
    fill(format: string): Text;
    /** The short form that goes with Lintel's own format. A format of the user's does not get it. */
    short: Text | undefined;
  };
}

/** Fills `format` from the values of its placeholders, or with a function of the block's own. */
export function worded(
  format: string,
  values: Parameters<typeof fill>[1] | ((format: string) => Text),
  short?: Text,
): Worded {
  const fillFormat = typeof values === 'function' ? values : (any: string): Text => fill(any, values);
  return { text: fillFormat(format), template: { format, fill: fillFormat, short } };
}
