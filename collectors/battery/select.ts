import { basename, dirname } from 'node:path/posix';
import type { Files } from '../../system/files';
import { expandGlob } from '../../system/glob';
import { readProperties, type Properties, type Supply } from './supply';

/** With none of these, all the system's batteries are read. */
export interface Selection {
  /** `BAT<number>`; where no battery is named so, a place among the batteries. */
  number?: number;
  /** A `uevent` file, or a pattern for several. */
  path?: string;
  /** Files that each hold one property. The others come from the same folder. */
  attributes?: { now?: string; full?: string; status?: string };
}

export interface Selected {
  /** Its `uevent` file. */
  path: string;
  properties: Properties;
}

function choose(supplies: Supply[], role: Supply['role'], number: number | undefined): string[] {
  const paths = supplies.filter((supply) => supply.role === role).map(({ folder }) => `${folder}/uevent`);
  if (number === undefined) return paths;
  const isNumbered = paths.some((path) => /\/BAT\d+\/uevent$/.test(path));
  return paths.filter((path, index) =>
    isNumbered ? path.endsWith(`/BAT${number}/uevent`) : index === number,
  );
}

async function readAttributes(files: Files, paths: NonNullable<Selection['attributes']>): Promise<Selected> {
  const folder = dirname(paths.now ?? paths.full ?? paths.status ?? '');
  const properties = await readProperties(files, folder);
  const kind = basename(paths.now ?? paths.full ?? '').startsWith('energy') ? 'energy' : 'charge';
  const named = { [`${kind}_now`]: paths.now, [`${kind}_full`]: paths.full, status: paths.status };
  for (const [name, path] of Object.entries(named)) {
    const text = path === undefined ? null : await files.read(path);
    if (text === null) continue;
    properties[name] = text.trim();
    if (name === 'charge_now') properties['energy_now'] = properties['energy_avg'] = undefined;
  }
  return { path: `${folder}/uevent`, properties };
}

/** Reads the batteries that `params` asks for, and leaves out empty bays. */
export async function readSelected(files: Files, supplies: Supply[], params: Selection): Promise<Selected[]> {
  const read = async (path: string): Promise<Selected> => ({
    path,
    properties: await readProperties(files, dirname(path), basename(path)),
  });
  const isThere = ({ properties }: Selected): boolean =>
    properties['present'] !== '0' && Object.values(properties).some(Boolean);

  if (params.attributes) return [await readAttributes(files, params.attributes)].filter(isThere);
  const readAll = async (paths: string[]): Promise<Selected[]> =>
    (await Promise.all(paths.map(read))).filter(isThere);
  if (params.path !== undefined) return readAll(await expandGlob(files, params.path));

  const readRole = async (role: Supply['role']): Promise<Selected[]> =>
    (await readAll(choose(supplies, role, params.number))).filter(
      ({ properties }) => properties['scope'] !== 'Device',
    );
  const batteries = await readRole('battery');
  // A number that names no battery must not come to mean the UPS.
  const isNumberOfBattery = params.number !== undefined && supplies.some(({ role }) => role === 'battery');
  return batteries.length > 0 || isNumberOfBattery ? batteries : readRole('ups');
}
