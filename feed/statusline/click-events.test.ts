import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clickParser } from './click-events';
import { chunker, SEEDED, soupOf } from './testing/chunks';

function parse(chunks) {
  const [events, warnings] = [[], []];
  chunks.forEach(
    clickParser(
      (event) => events.push(event),
      (message) => warnings.push(message),
    ),
  );
  return { events, warnings };
}

test("i3bar's and swaybar's input, in any chunking", () => {
  const input =
    '[\n{"name":"a}","button":1,"modifiers":["Shift"],"x":5}\n,{ "name": "b", "instance": "\\"", "button": 4 },\n';
  fc.assert(
    fc.property(chunker, (cut) => {
      expect(parse(cut(input))).toEqual({
        events: [
          { name: 'a}', click: { button: 1, modifiers: ['Shift'], x: 5 } },
          { name: 'b', instance: '"', click: { button: 4 } },
        ],
        warnings: [],
      });
    }),
    SEEDED,
  );
});

test.each(['hello', '{"name":"open', '{"name":"a"}', '{nope}', `{"name":"${'x'.repeat(100_000)}"}`])(
  'bad input %# gives one warning, and the next click works',
  (bad) => {
    const { events, warnings } = parse([`${bad}\n${bad}\n,{"name":"a","button":3}\n`]);
    expect(events).toEqual([{ name: 'a', click: { button: 3 } }]);
    expect(warnings).toHaveLength(1);
  },
);

test('any input gives clicks or warnings', () => {
  fc.assert(
    fc.property(soupOf('{', '}', '[', '"button"', ':', '1', ',', '"', '\n', '{"button":2}'), (input) => {
      expect(parse([input]).events.every(({ click }) => Number.isFinite(click.button))).toBe(true);
    }),
    SEEDED,
  );
});
