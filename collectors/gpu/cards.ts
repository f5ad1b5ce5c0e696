import { listDevices, parseAttribute, readLabel } from '../../system/devices';
import type { Files } from '../../system/files';

/** The drivers that tell anything, those of the cards that usually do the heavy work first. */
const DRIVERS = ['nvidia', 'amdgpu', 'xe', 'i915'] as const;
const NVIDIA_DEVICES = '/sys/bus/pci/drivers/nvidia';

export interface Card {
  driver: (typeof DRIVERS)[number];
  /** Such as `0000:01:00.0`. */
  address: string;
  /** The PCI device's folder. */
  device: string;
  /** Such as `/sys/class/drm/card1`. NVIDIA's driver has none without its DRM module. */
  drm: string | null;
  /** The folders of its connectors. */
  connectors: string[];
  temperaturePath: string | null;
  memoryTotalBytes: number | null;
  /** A card of its own, not part of the CPU. `null` if nothing tells. */
  isSeparate: boolean | null;
}

async function listSensors(files: Files, device: string): Promise<string[]> {
  const [hwmon] = await files.list(`${device}/hwmon`);
  const folder = `${device}/hwmon/${hwmon}`;
  return hwmon === undefined ? [] : (await files.list(folder)).map((name) => `${folder}/${name}`).sort();
}

/** `paths` are those of its attributes and sensors. Its memory tells nothing: an APU may be lent more than a card has. */
function tellIfSeparate(driver: Card['driver'], address: string, paths: string[]): boolean | null {
  // Intel's integrated graphics always have this address.
  if (driver !== 'amdgpu') return driver === 'nvidia' || address !== '0000:00:02.0';
  // Only an APU has a northbridge's voltage, and only a card has a fan or memory chips of its own.
  if (paths.some((path) => /\/in1_(input|label)$/.test(path))) return false;
  return paths.some((path) => /\/(mem_busy_percent|mem_info_vram_vendor|fan1_input)$/.test(path)) || null;
}

async function describe(files: Files, device: string, drm: string | null, all: string[]): Promise<Card[]> {
  const uevent = await readLabel(files, `${device}/uevent`);
  const driver = DRIVERS.find((name) => uevent.split('\n').includes(`DRIVER=${name}`));
  const address = /^PCI_SLOT_NAME=(.+)$/m.exec(uevent)?.[1];
  if (!driver || !address) return [];
  const connectors = all.filter((folder) => folder.startsWith(`${drm}-`));
  const sensors = await listSensors(files, device);
  // The lowest is the chip's own: `edge` with amdgpu, and `pkg` with xe, which starts at 2.
  const temperaturePath = sensors.find((path) => /\/temp\d_input$/.test(path)) ?? null;
  const attributes = (await files.list(device)).map((name) => `${device}/${name}`);
  const isSeparate = tellIfSeparate(driver, address, [...attributes, ...sensors]);
  const memoryTotalBytes = parseAttribute(await readLabel(files, `${device}/mem_info_vram_total`));
  return [{ driver, address, device, drm, connectors, temperaturePath, memoryTotalBytes, isSeparate }];
}

/** The cards, the likeliest to be of interest first. It reads only what the kernel knows without waking one. */
export async function findCards(files: Files): Promise<Card[]> {
  const folders = await listDevices(files, 'drm');
  const nvidia = (await files.list(NVIDIA_DEVICES)).filter((name) => /^[\da-f]+:/.test(name)).sort();
  const found = await Promise.all([
    ...folders
      .filter((drm) => /card\d+$/.test(drm))
      .map((drm) => describe(files, `${drm}/device`, drm, folders)),
    ...nvidia.map((address) => describe(files, `${NVIDIA_DEVICES}/${address}`, null, [])),
  ]);
  return found
    .flat()
    .filter((card, index, cards) => cards.findIndex(({ address }) => address === card.address) === index)
    .sort(
      (a, b) =>
        Number(b.isSeparate ?? 0.5) - Number(a.isSeparate ?? 0.5) ||
        DRIVERS.indexOf(a.driver) - DRIVERS.indexOf(b.driver) ||
        (b.memoryTotalBytes ?? 0) - (a.memoryTotalBytes ?? 0),
    );
}
