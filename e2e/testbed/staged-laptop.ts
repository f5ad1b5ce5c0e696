import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AMD_DEVICE } from '../../collectors/gpu/testing/cards';

const TOTAL_MIB = 15_872;
const BOOTED_SECONDS_AGO = 9000;
const STEP_MS = 100;
const DRIVE_BYTES_PER_SECOND = 400e6;

export interface StagedProcess {
  name: string;
  /** How many cores it keeps busy. Change it, or `mib`, at any time. */
  cores: number;
  mib: number;
  threads: number;
  pid: number;
  parentPid: number;
  startSeconds: number;
  cpuSeconds: number;
  /** Bytes a second. */
  writes: number;
  writtenBytes: number;
}

/** A sysroot whose kernel files move as those of a laptop would, with processes that do as they are told. */
export class StagedLaptop {
  rxBytesPerSecond = 0;
  txBytesPerSecond = 0;
  everySecond = (): void => {};
  private readonly processes = new Set<StagedProcess>();
  private readonly written = new Map<string, string>();
  private readonly busySeconds: number[];
  private readonly timer = setInterval(() => this.step(), STEP_MS).unref();
  private readonly bootedAtMs = performance.now() - BOOTED_SECONDS_AGO * 1000;
  private seconds = BOOTED_SECONDS_AGO;
  private lastPid = 400;
  private traffic = { rx: 0, tx: 0 };
  private writtenBytes = 0;
  private stalledSeconds = 0;
  private loads = [0.6, 0.7, 0.7];
  private energyWh = 41;
  private hasVpn = false;

  constructor(
    readonly root: string,
    cores = 8,
  ) {
    this.busySeconds = Array.from({ length: cores }, () => 300);
    const hardware = {
      'proc/self/mountinfo': '22 1 259:2 / / rw - ext4 /dev/nvme0n1p2 rw',
      'proc/net/route': 'enp3s0 00000000 010200C0 0003 0 0 100 00000000 0 0 0',
      'sys/class/net/enp3s0/operstate': 'up',
      'sys/class/hwmon/hwmon0/name': 'coretemp',
      'sys/class/hwmon/hwmon0/temp1_label': 'Package id 0',
      'sys/class/hwmon/hwmon0/temp1_max': '86000',
      'sys/class/hwmon/hwmon0/temp1_crit': '100000',
      'sys/class/hwmon/hwmon1/name': 'thinkpad',
      'sys/class/hwmon/hwmon2/name': 'nvme',
      'sys/class/hwmon/hwmon2/temp1_label': 'Composite',
      'sys/class/hwmon/hwmon2/temp1_input': '38850',
      'sys/class/hwmon/hwmon2/temp1_crit': '84850',
      'proc/pressure/cpu': 'some avg10=0.00 total=0',
      'proc/pressure/memory': 'some avg10=0.00 total=0',
      'sys/class/backlight/intel_backlight/type': 'raw',
      'sys/class/backlight/intel_backlight/brightness': '700',
      'sys/class/backlight/intel_backlight/max_brightness': '1000',
    };
    for (const [path, text] of Object.entries(hardware)) this.write(path, text);
    this.supply('hidpp_battery_0', { scope: 'Device', model_name: 'Wireless Mouse', capacity: 55 });
    this.step();
  }

  /** One that `isOld` has run since boot. */
  start(name: string, { cores = 0, mib = 4, threads = 1, isOld = false, parentPid = 1 } = {}): StagedProcess {
    const startSeconds = isOld ? 10 : this.seconds;
    const cpuSeconds = (this.seconds - startSeconds) * cores;
    const pid = (this.lastPid += isOld ? 37 : 1913);
    const process = {
      name,
      cores,
      mib,
      threads,
      pid,
      parentPid,
      startSeconds,
      cpuSeconds,
      writes: 0,
      writtenBytes: 0,
    };
    this.processes.add(process);
    return process;
  }

  /** Gives it the files that only its owner may read, and those that are read once its row is chosen. */
  describe(process: StagedProcess, commandLine: string): void {
    const { pid } = process;
    this.stepWrites(process, 0);
    this.write(`proc/${pid}/cmdline`, commandLine);
    this.write(`proc/${pid}/status`, 'Uid:\t0\t0\t0\t0');
  }

  end(process: StagedProcess): void {
    this.processes.delete(process);
    rmSync(join(this.root, `proc/${process.pid}`), { recursive: true, force: true });
  }

  /** Adds an AMD card, or changes how busy it is and whether it sleeps. */
  setGpu(percent: number, isAsleep = false): void {
    const power = { 'power/runtime_status': isAsleep ? 'suspended' : 'active' };
    for (const [name, value] of Object.entries({ ...AMD_DEVICE, ...power, gpu_busy_percent: percent }))
      this.write(`sys/class/drm/card0/device/${name}`, `${value}`.trim());
  }

  setVpn(isUp: boolean): void {
    this.hasVpn = isUp;
    this.write('sys/class/net/ppp0/type', '512');
    this.step();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private step(): void {
    const elapsed = (performance.now() - this.bootedAtMs) / 1000 - this.seconds;
    if (Math.floor(this.seconds + elapsed) > Math.floor(this.seconds)) this.everySecond();
    this.seconds += elapsed;
    const all = [...this.processes];
    const busyCores = all.reduce((sum, { cores }) => sum + cores, 0);
    const usedMib = all.reduce((sum, { mib }) => sum + mib, 900);
    for (const process of all) this.stepProcess(process, elapsed);
    this.stepCpu(busyCores, elapsed);
    this.stepDevices(busyCores, elapsed);
    const free = TOTAL_MIB - usedMib;
    const memory = {
      MemTotal: TOTAL_MIB,
      MemAvailable: free,
      MemFree: free / 2,
      Cached: free / 2,
      Buffers: 0,
    };
    const rows = Object.entries({ ...memory, SwapTotal: 8192, SwapFree: 8192 });
    this.write('proc/meminfo', rows.map(([name, mib]) => `${name}: ${Math.round(mib * 1024)} kB`).join('\n'));
  }

  private stepProcess(process: StagedProcess, elapsed: number): void {
    process.cpuSeconds += process.cores * elapsed;
    const { pid, parentPid, name, cpuSeconds, threads, startSeconds, mib } = process;
    const times = `${ticks(cpuSeconds)} 0 0 0 20 0 ${threads} 0 ${ticks(startSeconds)}`;
    if (process.writes > 0) this.stepWrites(process, elapsed);
    this.write(`proc/${pid}/smaps_rollup`, `Pss: ${Math.round(mib * 1024)} kB`);
    this.write(
      `proc/${pid}/stat`,
      `${pid} (${name}) S ${parentPid} 1 1 0 -1 0 0 0 0 0 ${times} 0 ${Math.round(mib * 256)}`,
    );
  }

  private stepWrites(process: StagedProcess, elapsed: number): void {
    const bytes = Math.round(process.writes * elapsed);
    process.writtenBytes += bytes;
    this.writtenBytes += bytes;
    this.stalledSeconds += Math.min(elapsed, bytes / DRIVE_BYTES_PER_SECOND);
    this.write(`proc/${process.pid}/io`, `read_bytes: 0\nwrite_bytes: ${process.writtenBytes}`);
  }

  private stepCpu(busyCores: number, elapsed: number): void {
    const count = this.busySeconds.length;
    const even = busyCores / count;
    const line = (name: string, busy: number, whole: number): string =>
      `${name} ${ticks(busy)} 0 0 ${ticks(whole - busy)} 0 0 0 0`;
    const cores = this.busySeconds.map((busy, id) => {
      // The cores differ, and still add up.
      const share =
        even + Math.min(even, 1 - even) * 0.8 * Math.sin((6 * Math.PI * id) / count + this.seconds / 7);
      return line(`cpu${id}`, (this.busySeconds[id] = busy + share * elapsed), this.seconds);
    });
    const total = this.busySeconds.reduce((sum, busy) => sum + busy);
    this.write('proc/stat', [line('cpu ', total, this.seconds * count), ...cores].join('\n'));
    this.loads = this.loads.map((load, at) => load + ((busyCores - load) * elapsed) / (60 * [1, 5, 15][at]!));
    this.write(
      'proc/loadavg',
      `${this.loads.map((load) => load.toFixed(2)).join(' ')} 1/600 ${this.lastPid}`,
    );
    this.write('proc/uptime', `${this.seconds.toFixed(2)} 0`);
  }

  private stepDevices(busyCores: number, elapsed: number): void {
    const { traffic } = this;
    traffic.rx += Math.round(this.rxBytesPerSecond * elapsed);
    traffic.tx += Math.round(this.txBytesPerSecond * elapsed);
    const card = `enp3s0: ${traffic.rx} 0 0 0 0 0 0 0 ${traffic.tx} 0 0 0 0 0 0 0`;
    this.write('proc/net/dev', this.hasVpn ? `${card}\nppp0: ${'0 '.repeat(16)}` : card);
    const sectors = `0 0 ${(traffic.tx / 512) | 0} 0 0 0 ${((traffic.rx + this.writtenBytes) / 512) | 0} 0`;
    this.write('proc/diskstats', `259 0 nvme0n1 ${sectors}\n259 2 nvme0n1p2 ${sectors}`);
    this.write('sys/class/hwmon/hwmon0/temp1_input', `${Math.round(46 + busyCores * 4)}000`);
    this.write('sys/class/hwmon/hwmon1/fan1_input', `${Math.round(19 + busyCores * 4)}00`);
    this.write(
      'sys/devices/system/cpu/cpufreq/policy0/scaling_cur_freq',
      `${Math.round(12 + busyCores * 4)}00000`,
    );
    this.write('proc/pressure/io', `some avg10=0.00 total=${Math.round(this.stalledSeconds * 1e6)}`);
    const watts = 8 + Math.round(busyCores * 25) / 10;
    this.energyWh -= (watts * elapsed) / 3600;
    this.supply('BAT0', {
      status: 'Discharging',
      energy_now: Math.round(this.energyWh * 100) * 1e4,
      energy_full: 52e6,
      energy_full_design: 57e6,
      power_now: Math.round(watts * 1e6),
      cycle_count: 214,
    });
  }

  /** Adds or changes a power supply, by its attributes. */
  supply(name: string, own: Record<string, string | number>): void {
    const attributes = Object.entries({ type: 'Battery', present: 1, ...own });
    for (const [key, value] of attributes) this.write(`sys/class/power_supply/${name}/${key}`, `${value}`);
    const uevent = attributes.map(([key, value]) => `POWER_SUPPLY_${key.toUpperCase()}=${value}`);
    this.write(`sys/class/power_supply/${name}/uevent`, uevent.join('\n'));
  }

  // Renamed into place, as a kernel file is never seen half written.
  private write(path: string, text: string): void {
    if (this.written.get(path) === text) return;
    const file = join(this.root, path);
    if (!this.written.has(path)) mkdirSync(dirname(file), { recursive: true });
    this.written.set(path, text);
    writeFileSync(`${file}~`, `${text}\n`);
    renameSync(`${file}~`, file);
  }
}

function ticks(seconds: number): number {
  return Math.round(seconds * 100);
}
