import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { ok } from '../../../collectors/reading';
import drawing from '.';

const GIB = 2 ** 30;

function draw(mount, style = {}) {
  const data = {
    style,
    spaces: [],
    scannable: [],
    disk: ok({ mounts: [{ path: '/', readBytesPerSecond: null, ...mount }] }),
  };
  return renderToStaticMarkup(<drawing.Content {...({ data, inDashboard: true } as any)} />);
}

test('an image shows its size, and is not full', () => {
  const markup = draw({ type: 'erofs', readOnly: true, totalBytes: GIB, usedBytes: GIB, availableBytes: 0 });
  expect(markup).toMatch(/erofs, read-only.*1\.0 GiB/);
  expect(markup).not.toMatch(/%|meter/);
});

test("the figures are df's, or else those of the bar's block", () => {
  const mount = { type: 'ext4', totalBytes: 300 * GIB, usedBytes: 240 * GIB, availableBytes: 45 * GIB };
  expect(draw(mount)).toMatch(/>85%<.*240\.0 GiB used, 45\.0 GiB available/);
  expect(draw(mount, { share: 'percentage_used', prefixes: 'decimal' })).toMatch(/>80\.0%<.*257\.7 GB used/);
});
