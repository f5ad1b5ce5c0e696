import { expect, test } from 'vitest';
import { readConfig } from '../../config/read';
import { shapeVariablesOf, withOpaqueBackgrounds } from './shape-variables';

const variables = (settings, bar?) =>
  shapeVariablesOf(readConfig(Buffer.from(`[bar]\n${settings}`), 'c').config.bar, bar);
const margins = (written) => Object.values(variables(`margin = ${written}`));

test('one to four lengths go to the sides as in CSS, however they are written', () => {
  expect(margins('8')).toEqual(['8px', '8px', '8px', '8px']);
  expect(margins('"8px"')).toEqual(margins('8'));
  expect(margins('[4, 12]')).toEqual(['4px', '12px', '4px', '12px']);
  expect(margins('"1 2px 3"')).toEqual(['1px', '2px', '3px', '2px']);
  expect(margins('"0 10% - 4 0 1"')[1]).toContain('0.1 * 100vw + -4 * 1px');
});

test.each([
  ['margin = "8 wide"', 'c:2: margin must be one to four lengths, such as 8 or "8 2%", not "8 wide"'],
  ['margin = [1, 2, 3, 4, 5]', 'must be one to four lengths'],
  ['margin = -1', 'must be at least 0'],
  ['width = "10 20"', 'must be a number or a share'],
  ['width = "120%"', 'must be at most 100%'],
  ['opacity = 80', 'must be at most 1'],
])('%s is refused', (settings, message) => expect(() => variables(settings)).toThrow(message));

test("Lintel's padding replaces i3's, and nothing is set that the user has not", () => {
  const bar = { id: 'main', padding: { x: 1, y: 2, width: 3, height: 0 } };
  expect(variables('', bar)).toEqual({
    '--bar-padding-top': '2px',
    '--bar-padding-right': '3px',
    '--bar-padding-left': '1px',
  });
  expect(Object.values(variables('padding = 0', bar))).toEqual(['0px', '0px', '0px', '0px']);
});

test("only the bar's own backgrounds lose their alpha", () => {
  const colors = {
    background: '#11223380',
    focused_background: '#445566',
    focused_workspace_bg: '#77889900',
  };
  expect(withOpaqueBackgrounds({ id: 'main', colors })?.colors).toEqual({ ...colors, background: '#111a23' });
});
