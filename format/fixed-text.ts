import { fill } from './fill';
import { parseFormat } from './parse';
import type { Text } from './text';

/** The text of a template that has no values. Throws a `FormatError`. */
export function fixedText(format: string): Text {
  const none = (): undefined => undefined;
  const template = parseFormat(format, { names: [], placeholderAt: none, describe: none });
  return fill(template, { value: none, recent: () => [], isMarkup: false });
}
