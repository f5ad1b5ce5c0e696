import { basename, dirname } from 'node:path/posix';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { parseAttribute, watchDevices } from '../../system/devices';
import { errorCode } from '../../system/files/errors';
import type { System } from '../../system/system';
import { findBacklight } from './backlights';
import { setThroughLogind } from './logind';

export interface BrightnessValue {
  percent: number;
  device: string;
}

export type BrightnessAction = { type: 'set'; percent: number } | { type: 'step'; percent: number };

export interface BrightnessParams {
  /** A name in `/sys/class/backlight`. Without it or the paths, the built-in screen's is found. */
  device?: string;
  levelPath?: string;
  maxPath?: string;
}

interface Backlight {
  levelPath: string;
  level: number;
  max: number;
}

/** The level that an action asks for. It never dims below 1% or to level 0, where many screens are black. */
export function nextLevel(
  { level, max }: Pick<Backlight, 'level' | 'max'>,
  action: BrightnessAction,
): number {
  const floor = Math.ceil(max / 100);
  const amount = Math.round((action.percent * max) / 100);
  if (action.type === 'set') return Math.min(max, Math.max(floor, amount));
  // A backlight with few levels still moves by one.
  const wanted = level + (amount || Math.sign(action.percent));
  return Math.min(max, Math.max(Math.min(floor, level), wanted));
}

async function setLevel({ files, buses }: System, levelPath: string, level: number): Promise<void> {
  const path = levelPath.replace(/\/actual_brightness$/, '/brightness');
  try {
    await files.write(path, String(level));
  } catch (error) {
    const isDenied = ['EACCES', 'EPERM', 'EROFS'].includes(errorCode(error) ?? '');
    if (!isDenied) throw error;
    const subsystem = path.includes('/leds/') ? 'leds' : 'backlight';
    await setThroughLogind(buses.system, subsystem, basename(dirname(path)), level);
  }
}

export const brightness: Collector<BrightnessValue, BrightnessParams, BrightnessAction> = (
  system,
  params,
  changed,
) => {
  const { files } = system;
  const namedPath = params.levelPath ?? params.maxPath;
  const named = namedPath ? dirname(namedPath) : params.device && `/sys/class/backlight/${params.device}`;
  const devices = watchDevices(system, ['backlight'], async () => named || findBacklight(files), changed);
  let lastAction: Promise<unknown> = Promise.resolve();

  const readNumber = async (path: string): Promise<number | null> => {
    // These two are held in memory; `actual_brightness` asks the hardware, and some drivers give it on another scale.
    const isInstant = /^\/sys\/class\/backlight\/[^/]+\/(max_)?brightness$/.test(path);
    const text = await (isInstant ? files.readSoon(path) : files.read(path, 64));
    const value = parseAttribute(text);
    if (text !== null && value === null) throw new Error(`${path} holds no number`);
    return value;
  };

  const readBacklight = async (): Promise<Backlight | undefined> => {
    const folder = await devices.found();
    if (!folder) return undefined;
    const levelPath = params.levelPath ?? `${folder}/brightness`;
    const level = (await readNumber(levelPath)) ?? (await readNumber(`${folder}/actual_brightness`));
    const max = await readNumber(params.maxPath ?? `${folder}/max_brightness`);
    if (level !== null && max !== null && max > 0) return { levelPath, level: Math.max(0, level), max };
    devices.forget();
    return undefined;
  };

  const apply = async (action: BrightnessAction): Promise<void> => {
    if (!Number.isFinite(action.percent)) throw new Error('the brightness must be a number');
    const backlight = await readBacklight();
    if (!backlight) throw new Error('no backlight');
    const level = nextLevel(backlight, action);
    if (level !== backlight.level) await setLevel(system, backlight.levelPath, level);
  };

  return {
    async read() {
      const backlight = await readBacklight();
      if (!backlight) return absent('no backlight');
      const { level, max, levelPath } = backlight;
      return ok({ percent: Math.min(100, (100 * level) / max), device: basename(dirname(levelPath)) });
    },
    act(action) {
      // In turn, so that each notch of a fast scroll starts from the one before.
      const done = lastAction.then(() => apply(action));
      lastAction = done.catch(() => undefined);
      return done;
    },
    close: devices.close,
  };
};
