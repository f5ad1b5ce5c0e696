import { expect, test } from 'vitest';
import { asI3Bar } from './sway';

const gaps = { top: 0, right: 0, bottom: 0, left: 0 };

test('only what the user has set is left of what sway reports', () => {
  const colors = {
    background: '#123456ff',
    focused_background: '#123456ff',
    statusline: '#ffffffff',
    focused_statusline: '#aaaaaaff',
    urgent_workspace_bg: '#900000ff',
    binding_mode_bg: '#900000ff',
  };
  expect(asI3Bar({ id: 'a', gaps, colors, font: 'monospace 10', status_command: null as any })).toEqual({
    id: 'a',
    gaps,
    colors: { background: '#123456ff', focused_statusline: '#aaaaaaff' },
  });
});

test("sway's fonts are all Pango's, and i3's bar is left alone", () => {
  expect(asI3Bar({ id: 'a', gaps, font: 'Inter 9' }).font).toBe('pango:Inter 9');
  const bar = { id: 'a', font: 'monospace 10', colors: { background: '#000000ff' } };
  expect(asI3Bar(bar)).toBe(bar);
});
