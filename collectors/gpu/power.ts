import { parseAttribute, readLabel } from '../../system/devices';
import type { Files } from '../../system/files';
import type { Card } from './cards';

/** Beyond the kernel's delay: suspending takes time, and NVIDIA's driver counts down by itself. */
const MARGIN_MS = 5000;
const UNKNOWN_DELAY_MS = 25_000;

export async function isAsleep(files: Files, { device }: Card): Promise<boolean> {
  return (await readLabel(files, `${device}/power/runtime_status`)).startsWith('suspend');
}

/** Whether the card would fall asleep if nothing used it. One that lights a screen does not. */
export async function maySleep(files: Files, { device, driver, connectors }: Card): Promise<boolean> {
  if ((await readLabel(files, `${device}/power/control`)) !== 'auto') return false;
  // NVIDIA's X driver sets its modes past DRM, so its connectors tell nothing.
  if (driver === 'nvidia') return (await readLabel(files, `${device}/boot_vga`)) !== '1';
  for (const connector of connectors) {
    const isEnabled = (await readLabel(files, `${connector}/enabled`)) === 'enabled';
    if (isEnabled && (await readLabel(files, `${connector}/dpms`)) !== 'Off') return false;
  }
  return true;
}

/** How long an idle card must be left alone to fall asleep. */
export async function msToFallAsleep(files: Files, { device, driver }: Card): Promise<number> {
  const delayMs = parseAttribute(await readLabel(files, `${device}/power/autosuspend_delay_ms`));
  return (driver === 'nvidia' || delayMs === null ? UNKNOWN_DELAY_MS : delayMs) + MARGIN_MS;
}
