import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { densityOf, resourcesWith } from './dpi';

const AT_96 = { pixels: 1080, millimetres: 285 };

test.each([
  ['', 96, 1],
  ['Xft.dpi:\t192\n', 192, 2],
  ['Xft.dpi: 143.6', 144, 1.5],
  ['Xft.dpi: 119', 119, 1],
  ['Xft.dpi: 120', 120, 1.25],
  ['Xft.dpi: 132', 132, 1.375],
  ['Xft*dpi: 192', 192, 2],
  ['*.dpi: 192', 192, 2],
  ['Xft.dpi: 144\n*dpi: 192', 144, 1.5],
  ['Xft.dpi: 144\nXft.dpi: 192', 192, 2],
  ['rofi.dpi: 192\n! Xft.dpi: 192', 96, 1],
  ['Xft.dpi: large', 96, 1],
  ['Xft.dpi: 9000', 480, 5],
])('the resources %j give %d dpi and the scale %d', (resources, dpi, scale) => {
  expect(densityOf(resources, AT_96)).toEqual({ dpi, scale });
});

test.each([
  [400, 53, 191, 2],
  [1080, 254, 108, 1],
  [768, 195, 96, 1],
  [1080, 0, 96, 1],
])('%d pixels on %d mm give %d dpi and the scale %d', (pixels, millimetres, dpi, scale) => {
  expect(densityOf('', { pixels, millimetres })).toEqual({ dpi, scale });
});

test("the user's file counts only while xrdb has loaded nothing", async () => {
  const home = mkdtempSync(join(tmpdir(), 'lintel-dpi-'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  vi.stubEnv('HOME', home);
  vi.stubEnv('XENVIRONMENT', undefined);
  const dpiWith = async (loaded) => densityOf(await resourcesWith(loaded), AT_96).dpi;
  writeFileSync(join(home, '.Xdefaults'), 'Xft.dpi: 120');
  expect(await dpiWith('')).toBe(120);
  writeFileSync(join(home, '.Xresources'), 'Xft.dpi: 144');
  expect(await dpiWith('')).toBe(144);
  expect(await dpiWith('Xcursor.size: 24')).toBe(96);
  vi.stubEnv('XENVIRONMENT', join(home, '.Xdefaults'));
  expect(await dpiWith('Xft.dpi: 192')).toBe(120);
});
