import fc from 'fast-check';

export const SEEDED = { seed: 1, numRuns: 300 };

/** A function that cuts any text at arbitrary places. */
export const chunker = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }).map((sizes) => (text) => {
  const chunks: string[] = [];
  for (let at = 0; at < text.length; at += chunks.at(-1)!.length) {
    chunks.push(text.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
});

/** Texts made of the given fragments and of any characters at all. */
export const soupOf = (...fragments: string[]) =>
  fc.string({
    unit: fc.oneof(
      { arbitrary: fc.constantFrom(...fragments), weight: 6 },
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    maxLength: 30,
    size: 'max',
  });
