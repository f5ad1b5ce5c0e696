import { inspect } from 'node:util';
import { startOf } from '../../../system/data/characters';

const MAX_LENGTH = 300;

function lineOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) {
    const text = typeof thrown === 'string' ? thrown : inspect(thrown, { breakLength: Infinity });
    return text.split('\n', 1).join();
  }
  const [first = '', ...rest] = String(thrown.message).trim().split('\n');
  // A program's own words follow its command line.
  if (first.startsWith('Command failed: ') && rest.length > 0) return `${first}: ${rest.at(-1)}`;
  // A connection that fails at each of a host's addresses has no message but theirs.
  const [inner]: unknown[] = thrown instanceof AggregateError ? thrown.errors : [];
  return first || (inner instanceof Error && inner.message) || thrown.name;
}

/** Why a block failed, in one line, whatever it threw. */
export function causeOf(thrown: unknown): string {
  // `fetch` says only that it failed, and keeps why in the cause.
  const chain = new Set([thrown]);
  for (const each of chain) if (each instanceof Error && each.cause !== undefined) chain.add(each.cause);
  const lines = Array.from(chain, lineOf);
  return startOf(
    lines.reduce((line, because) => (line.includes(because) ? line : `${line}: ${because}`)),
    MAX_LENGTH,
  );
}
