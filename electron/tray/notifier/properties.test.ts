import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseProperties, PROPERTY_NAMES, tooltipText } from './properties';

test.each([
  ['Mail', '<b>2</b> new<br/>from A &amp; B', 'Mail\n2 new\nfrom A & B'],
  ['Mail', 'from <ann@example.org>', 'Mail\nfrom <ann@example.org>'],
  ['', '', 'Title'],
  ['Same', 'Same', 'Same'],
])('the tooltip %j, %j reads %j', (heading, body, text) => {
  expect(tooltipText(parseProperties({ Title: 'Title', ToolTip: ['', [], heading, body] }))).toBe(text);
});

test('any values give properties with texts of bounded length', () => {
  const value = fc.oneof(fc.anything(), fc.constant('x'.repeat(10_000)));
  const values = fc.oneof(fc.anything(), fc.dictionary(fc.constantFrom(...PROPERTY_NAMES), value));
  fc.assert(
    fc.property(values, (sent) => {
      const properties = parseProperties(sent);
      expect(properties.Title.length).toBeLessThanOrEqual(200);
      expect(tooltipText(properties).length).toBeLessThanOrEqual(2001);
    }),
    { seed: 1 },
  );
});
