import { toToml } from '../../config/convert';
import { Bar, type BarOptions, type Desktop } from '../testbed';
import { barBlock } from '../testbed/screen';
import { expect } from '../fixtures';

export const WALLPAPER = '#ff00ff';
export const DARK = '#14161b';
export const SCREEN = { name: 'L', x: 0, y: 0, width: 1000, height: 600 };
export const desktopOptions = { monitors: [SCREEN], i3Config: barBlock() };

const NOON = { type: 'time', format: 'noon' };

export const configOf = (settings: string, ...blocks) =>
  `[bar]\ntheme = "dark"\n${settings}\n${toToml({ bar: {}, alerts: {}, blocks: [...blocks, NOON].map(({ type, ...options }) => ({ type, options })) })}`;

/** A bar over a wallpaper of one colour. */
export async function launchOverWallpaper(desktop: Desktop, config: string, options: BarOptions = {}) {
  await desktop.run('hsetroot', '-solid', WALLPAPER);
  return Bar.launch(desktop, { barId: 'main', config, ...options });
}

export const configure = (desktop: Desktop, settings: string, ...blocks) =>
  desktop.write('.config/lintel/config.toml', configOf(settings, ...blocks));

export const restyle = (desktop: Desktop, css: string) => desktop.write('.config/lintel/style.css', css);

const channelsOf = (color: string) => [...Buffer.from(color.slice(1), 'hex')];

/** A compositor may round a blend either way. */
export const isNear = (found: string, wanted: string) =>
  channelsOf(found).every((channel, at) => Math.abs(channel - channelsOf(wanted)[at]!) <= 1);

/** Waits until each place has its colour. */
export async function expectPixels(desktop: Desktop, ...wanted: [x: number, y: number, color: string][]) {
  const look = async ([x, y, color]) => {
    const found = await desktop.pixel(Math.floor(x), Math.floor(y));
    return [x, y, isNear(found, color) ? color : found];
  };
  await expect.poll(() => Promise.all(wanted.map(look))).toEqual(wanted);
}

export const areaOf = async (bar: Bar, selector: string) =>
  bar.screenArea((await bar.page()).locator(selector));
