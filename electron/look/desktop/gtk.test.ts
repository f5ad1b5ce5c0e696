import { expect, test } from 'vitest';
import { gtkScheme } from './gtk';

const file = (settings = {}) => new Map<string, string>(Object.entries(settings));
const theme = (name) => file({ 'gtk-theme-name': name });

test.for([
  ['Adwaita', undefined],
  ['Dracula', undefined],
  ['Twilight', undefined],
  ['Lightning', undefined],
  ['Materia-light-compact', 'light'],
  ['"Arc-Lighter"', 'light'],
  ['BreezeLight', 'light'],
  ['Arc-Dark', 'dark'],
  ['Orchis-Light-Dark', 'dark'],
])('the theme %s says %s', ([name, scheme]) => expect(gtkScheme([theme(name)])).toBe(scheme));

test.for([
  [{}, undefined],
  [{ 'gtk-application-prefer-dark-theme': '0' }, undefined],
  [{ 'gtk-application-prefer-dark-theme': 'true', 'gtk-theme-name': 'Yaru-light' }, 'dark'],
  [{ 'gtk-interface-color-scheme': 'light' }, 'light'],
  [{ 'gtk-interface-color-scheme': 'default' }, undefined],
] as const)('%o says %s', ([settings, scheme]) => expect(gtkScheme([file(settings)])).toBe(scheme));

test('files that disagree are dark', () => {
  expect(gtkScheme([theme('Yaru-light'), theme('Yaru-dark')])).toBe('dark');
});

test("a daemon's theme overrides the files', and $GTK_THEME overrides both", () => {
  expect(gtkScheme([theme('Yaru-dark')], 'Yaru-light')).toBe('light');
  expect(gtkScheme([theme('Yaru-light')], 'Nordic')).toBeUndefined();
  expect(gtkScheme([theme('Yaru-dark')], 'Yaru-dark', 'Adwaita:light')).toBe('light');
});
