import { expect, test } from 'vitest';
import { isBehindTab } from './dashboard-place';

/** A window's container has the window's id. */
const leaf = (id) => ({ id, window: id, layout: 'splith', nodes: [], floating_nodes: [], focus: [] });

test.each([
  ['tabbed', [2, 3]],
  ['stacked', [2, 3]],
  ['splitv', []],
])('in a %s workspace, the windows behind a tab are %j', (layout, behind) => {
  const split = { ...leaf(10), window: null, nodes: [leaf(2), leaf(3)], focus: [2, 3] };
  const workspace: any = {
    id: 20,
    layout,
    nodes: [split, leaf(1)],
    floating_nodes: [leaf(4)],
    focus: [4, 1, 10],
  };
  expect([1, 2, 3, 4].filter((window) => isBehindTab(window, workspace))).toEqual(behind);
});
