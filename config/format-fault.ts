import type { FormatError } from '../format/template';
import { didYouMean } from './problems';

/** What is wrong in a format, with a hint: the rest of "`option` …". */
export function formatFault({ message, unknown }: FormatError): string {
  if (!unknown) return message;
  const { typed, candidates } = unknown;
  return message + (didYouMean(typed, candidates) || `; there are ${candidates.join(', ') || 'none'}`);
}
