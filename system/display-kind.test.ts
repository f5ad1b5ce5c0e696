import { afterEach, expect, test, vi } from 'vitest';
import { displayKind } from './display-kind';

afterEach(() => vi.unstubAllEnvs());

const [LIVE, GONE] = [import.meta.dirname, '/no/such/socket'];

test.for([
  ['X alone', { DISPLAY: ':0' }, 'x11'],
  ['Wayland alone', { WAYLAND_DISPLAY: GONE }, 'wayland'],
  ['sway with Xwayland', { DISPLAY: ':0', WAYLAND_DISPLAY: LIVE, I3SOCK: 'a', SWAYSOCK: 'a' }, 'wayland'],
  ['i3 nested in sway', { DISPLAY: ':1', WAYLAND_DISPLAY: LIVE, I3SOCK: 'b', SWAYSOCK: 'a' }, 'x11'],
  ['X after a Wayland session', { DISPLAY: ':0', WAYLAND_DISPLAY: GONE }, 'x11'],
] as const)('%s', ([, env, kind]) => {
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY', 'I3SOCK', 'SWAYSOCK']) vi.stubEnv(name, env[name]);
  expect(displayKind()).toBe(kind);
});
