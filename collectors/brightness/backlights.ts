import { basename } from 'node:path/posix';
import { listDevices, parseAttribute, readLabel } from '../../system/devices';
import type { Files } from '../../system/files';

/** The kernel's order of preference. */
const TYPES = ['firmware', 'platform', 'raw'];

async function rankOf(files: Files, folder: string): Promise<number> {
  if (!parseAttribute(await readLabel(files, `${folder}/max_brightness`))) return Infinity;
  const type = TYPES.indexOf(await readLabel(files, `${folder}/type`));
  // With two graphics cards each may have a backlight. The panel hangs on the connector that is enabled.
  const connector = await readLabel(files, `${folder}/device/enabled`);
  const isOtherScreen = /^(ddcci|appletb_)/.test(basename(folder));
  return (
    (isOtherScreen || connector === 'disabled' ? 100 : 0) +
    (type < 0 ? TYPES.length : type) * 10 +
    (connector === 'enabled' ? 0 : 1)
  );
}

/** The folder of the built-in screen's backlight. */
export async function findBacklight(files: Files): Promise<string | undefined> {
  let best = { folder: undefined as string | undefined, rank: Infinity };
  for (const folder of await listDevices(files, 'backlight')) {
    const rank = await rankOf(files, folder);
    if (rank < best.rank) best = { folder, rank };
  }
  return best.folder;
}
