import { execSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { causeOf } from './cause';

const refused = new AggregateError([new Error('connect ECONNREFUSED ::1:80'), new Error('and another')]);
const circle = new Error('again');
circle.cause = circle;

test.each([
  [new Error('first\nsecond'), 'first'],
  [new RangeError(), 'RangeError'],
  ['a text', 'a text'],
  [{ status: 404 }, '{ status: 404 }'],
  [Object.create(null), '[Object: null prototype] {}'],
  [undefined, 'undefined'],
  [refused, 'connect ECONNREFUSED ::1:80'],
  [new TypeError('fetch failed', { cause: refused }), 'fetch failed: connect ECONNREFUSED ::1:80'],
  [new Error('a', { cause: new Error('b', { cause: refused }) }), 'a: b: connect ECONNREFUSED ::1:80'],
  [new Error('refused', { cause: 404 }), 'refused: 404'],
  [circle, 'again'],
  [new Error('no file: gone', { cause: new Error('gone') }), 'no file: gone'],
  [new Error(`${'x'.repeat(299)}👩‍💻`), 'x'.repeat(299)],
  [new Error('x'.repeat(400)), 'x'.repeat(300)],
])('whatever is thrown has a cause of one line (%#)', (thrown, cause) => {
  expect(causeOf(thrown)).toBe(cause);
});

test('a program that fails is quoted', async () => {
  const run = async () => execSync('echo no $((1 + 1)) >&2; false', { stdio: 'pipe' });
  expect(await run().catch(causeOf)).toBe('Command failed: echo no $((1 + 1)) >&2; false: no 2');
});
