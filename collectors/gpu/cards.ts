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
}

async function findTemperature(files: Files, device: string): Promise<string | null> {
  const [hwmon] = await files.list(`${device}/hwmon`);
  if (hwmon === undefined) return null;
  const folder = `${device}/hwmon/${hwmon}`;
  // The lowest is the chip's own: `edge` with amdgpu, and `pkg` with xe, which starts at 2.
  const [input] = (await files.list(folder)).filter((name) => /^temp\d_input$/.test(name)).sort();
  return input === undefined ? null : `${folder}/${input}`;
}

async function describe(files: Files, device: string, drm: string | null, all: string[]): Promise<Card[]> {
  const uevent = await readLabel(files, `${device}/uevent`);
  const driver = DRIVERS.find((name) => uevent.split('\n').includes(`DRIVER=${name}`));
  const address = /^PCI_SLOT_NAME=(.+)$/m.exec(uevent)?.[1];
  if (!driver || !address) return [];
  const connectors = all.filter((folder) => folder.startsWith(`${drm}-`));
  const temperaturePath = await findTemperature(files, device);
  const memoryTotalBytes = parseAttribute(await readLabel(files, `${device}/mem_info_vram_total`));
  return [{ driver, address, device, drm, connectors, temperaturePath, memoryTotalBytes }];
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
        DRIVERS.indexOf(a.driver) - DRIVERS.indexOf(b.driver) ||
        (b.memoryTotalBytes ?? 0) - (a.memoryTotalBytes ?? 0),
    );
}
