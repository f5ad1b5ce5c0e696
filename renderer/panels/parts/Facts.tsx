import type { ReactNode } from 'react';

/** A row of labelled values. One that is `undefined` is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  if (known.length === 0) return null;
  return (
    <dl className="facts">
      {known.map(([label, value]) => (
        <div key={label} className="fact" data-fact={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Formats a value for `Facts`, if it is known. */
export function ifKnown<Value>(
  value: Value | null | undefined,
  format: (value: Value) => string,
): string | undefined {
  return value === null || value === undefined ? undefined : format(value);
}
