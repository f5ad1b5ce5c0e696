import { readFile } from 'node:fs/promises';
import { homedir, hostname } from 'node:os';
import { join } from 'node:path';
import { BASE_DPI, type Density } from '../display';

/** Below this, i3 scales its fonts and nothing else. */
const LEAST_SCALED_DPI = 120;
/** Chromium zooms up to 5. */
const DPI_RANGE = { min: 48, max: 5 * BASE_DPI };
const QUARTER_STEP_DPI = BASE_DPI / 4;
/** A server that was told no dpi makes up a size that gives 95 to 101, which is nobody's wish for other text. */
const UNSET_DPI_SPREAD = 5;
const MILLIMETRES_PER_INCH = 25.4;
/** The names that match the resource `Xft.dpi`, the most specific first. */
const RESOURCE_NAMES = ['Xft.dpi', 'Xft*dpi', '*Xft.dpi', '*Xft*dpi', '?.dpi', '?*dpi', '*dpi'];

export interface ScreenHeight {
  pixels: number;
  millimetres: number;
}

/** As in i3: the resource `Xft.dpi`, else what the screen's height gives. */
export function densityOf(resources: string, height: ScreenHeight): Density {
  const chosen = Math.round(Number(dpiResource(resources)));
  const dpi = Math.min(Math.max(chosen > 0 ? chosen : measuredDpi(height), DPI_RANGE.min), DPI_RANGE.max);
  if (dpi < LEAST_SCALED_DPI) return { dpi, scale: 1 };
  // Whole millimetres turn 192 dpi into 191. i3 rounds its lengths up, so they still come out doubled.
  const step = Math.ceil(dpi / QUARTER_STEP_DPI) * QUARTER_STEP_DPI;
  return { dpi, scale: (step - dpi <= 2 ? step : dpi) / BASE_DPI };
}

function measuredDpi({ pixels, millimetres }: ScreenHeight): number {
  const dpi = millimetres > 0 ? Math.trunc((pixels * MILLIMETRES_PER_INCH) / millimetres) : BASE_DPI;
  return Math.abs(dpi - BASE_DPI) <= UNSET_DPI_SPREAD ? BASE_DPI : dpi;
}

function dpiResource(resources: string): string | undefined {
  const valueByName = new Map<string, string>();
  for (const [, name = '', value = ''] of resources.matchAll(/^[ \t]*([\w.*?]+dpi)[ \t]*:(.*)/gm)) {
    valueByName.set(name.replaceAll(/[.*]*\*[.*]*/g, '*').replace(/^\./, ''), value);
  }
  return RESOURCE_NAMES.map((name) => valueByName.get(name)).find((value) => value !== undefined);
}

/** The X resources that i3 sees: those that `xrdb` has loaded, else the user's file, and then this host's file. */
export async function resourcesWith(loaded: string): Promise<string> {
  const read = (path: string): Promise<string | undefined> => readFile(path, 'latin1').catch(() => undefined);
  const inHome = (name: string): string => join(homedir(), name);
  const general = loaded || ((await read(inHome('.Xresources'))) ?? (await read(inHome('.Xdefaults'))));
  const ofHost = await read(process.env['XENVIRONMENT'] ?? inHome(`.Xdefaults-${hostname()}`));
  return `${general ?? ''}\n${ofHost ?? ''}`;
}
