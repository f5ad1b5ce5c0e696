// @vitest-environment happy-dom
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import drawing from '.';
import { ok } from '../../../collectors/reading';

test.for([
  [0, 2 ** 31, '0 B of 2.0 GiB'],
  [1536, 2 ** 31, '1.5 KiB of 2.0 GiB'],
  [0, 0, 'none'],
] as const)('%i bytes of a swap of %i are %j', ([swapUsedBytes, swapTotalBytes, expected]) => {
  const sizes = { totalBytes: 4096, usedBytes: 2048, availableBytes: 2048, cacheBytes: 1024 };
  const points = { from: 0, to: 1, times: [], columns: [], culprits: {} };
  const data = { memory: ok({ ...sizes, swapUsedBytes, swapTotalBytes }), points };
  expect(renderToStaticMarkup(<drawing.Content {...({ data } as any)} />)).toContain(
    `Swap</dt><dd>${expected}<`,
  );
});
