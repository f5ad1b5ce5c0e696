import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Compiles the stand-in for NVML into a folder, and gives its path. */
export function compileNvml(folder: string): string {
  const library = join(folder, 'libnvidia-ml.so.1');
  const source = join(import.meta.dirname, 'nvml.c');
  execFileSync('gcc', ['-shared', '-fPIC', '-Wl,-soname,libnvidia-ml.so.1', '-o', library, source]);
  return library;
}

/** The files of a PCI device that is awake and never sleeps. */
export function pciDevice(driver: string, address: string, more = {}) {
  return {
    uevent: `DRIVER=${driver}\nPCI_CLASS=30000\nPCI_SLOT_NAME=${address}\n`,
    'power/control': 'on\n',
    'power/runtime_status': 'active\n',
    ...more,
  };
}

export const AMD_DEVICE = pciDevice('amdgpu', '0000:03:00.0', {
  gpu_busy_percent: 42,
  mem_info_vram_used: 3 * 2 ** 30,
  mem_info_vram_total: 16 * 2 ** 30,
  'hwmon/hwmon4/temp1_input': 54000,
  'hwmon/hwmon4/temp2_input': 71000,
  'power/autosuspend_delay_ms': 5000,
});
