import { setTimeout as sleep } from 'node:timers/promises';
import type { Desktop } from '.';
import type { StagedLaptop } from './staged-laptop';

/** Name, MiB, threads, cores at rest and parent. */
const RESIDENTS: [string, number, number, number, string?][] = [
  ['systemd', 13, 1, 0],
  ['dbus-daemon', 6, 1, 0],
  ['NetworkManager', 21, 4, 0],
  ['Xorg', 142, 5, 0.05],
  ['i3', 19, 1, 0.004],
  ['pipewire', 24, 3, 0.02],
  ['wireplumber', 31, 6, 0],
  ['picom', 58, 1, 0.03],
  ['dunst', 17, 4, 0],
  ['alacritty', 88, 9, 0.02],
  ['zsh', 9, 1, 0],
  ['nvim', 64, 2, 0.01],
  ['rust-analyzer', 940, 19, 0.06],
  ['firefox', 1210, 104, 0.2],
  ['Isolated Web Co', 486, 29, 0.1, 'firefox'],
  ['WebExtensions', 212, 27, 0.01, 'firefox'],
  ['thunderbird', 398, 71, 0.01],
  ['syncthing', 73, 16, 0.015],
  ['mpv', 119, 22, 0.08],
];

/** A second output and a microphone. */
export async function addSoundDevices(desktop: Desktop): Promise<void> {
  const load = (...args: string[]) => desktop.run('pactl', 'load-module', ...args);
  await load('module-null-sink', 'sink_name=headphones', 'sink_properties=device.description=Headphones');
  await load(
    'module-remap-source',
    'master=speakers.monitor',
    'source_name=mic',
    'source_properties=device.description=Built-in',
  );
  await desktop.run('pactl', 'set-default-sink', 'speakers');
  await desktop.run('pactl', 'set-default-source', 'mic');
  await desktop.run('pactl', 'set-sink-volume', 'speakers', '45%');
  await desktop.run('pactl', 'set-source-volume', 'mic', '80%');
}

/** Starts a desktop's usual processes. `play` then runs a download, a build and a video export, the same each time. */
export function stageWorkingDay(laptop: StagedLaptop): { play(seconds: number): Promise<void> } {
  const pids = new Map<string, number>();
  const residents = RESIDENTS.map(([name, mib, threads, cores, parent = '']) => {
    const process = laptop.start(name, { mib, threads, cores, isOld: true, parentPid: pids.get(parent) });
    laptop.describe(process, `/usr/bin/${name}`);
    pids.set(name, process.pid);
    return { process, cores };
  });
  const jobs = [
    { name: 'rustc', from: 0.28, to: 0.41, cores: 6.4, mib: 3100, threads: 9 },
    { name: 'ld.lld', from: 0.41, to: 0.44, cores: 2, mib: 1500, threads: 8 },
    { name: 'rg', from: 0.6, to: 0.625, cores: 2.8, mib: 30, threads: 9 },
    { name: 'ffmpeg', from: 0.8, to: 0.93, cores: 4.4, mib: 1100, threads: 27 },
  ].map((job) => ({ ...job, process: undefined as ReturnType<StagedLaptop['start']> | undefined }));
  let seed = 7;
  const around = (value: number, spread: number): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return value * (1 + spread * ((2 * seed) / 2_147_483_647 - 1));
  };

  const act = (progress: number): void => {
    for (const { process, cores } of residents) process.cores = around(cores, 0.7);
    for (const job of jobs) {
      const done = (progress - job.from) / (job.to - job.from);
      if (done >= 0 && done < 1) {
        job.process ??= laptop.start(job.name, job);
        const swell = Math.sin(Math.PI * (0.15 + done * 0.7));
        Object.assign(job.process, {
          cores: around(job.cores * swell, 0.1),
          mib: job.mib * (0.3 + 0.7 * done),
        });
      } else if (job.process) laptop.end(job.process);
    }
    const isDownloading =
      (progress > 0.18 && progress < 0.28) ||
      (progress > 0.52 && progress < 0.56) ||
      (progress > 0.97 && progress < 1.03);
    laptop.rxBytesPerSecond = isDownloading ? around(2.9e6, 0.35) : around(90e3, 0.9);
    laptop.txBytesPerSecond = progress > 0.7 && progress < 0.77 ? around(1.4e6, 0.2) : around(30e3, 0.8);
  };

  return {
    play(seconds) {
      const startMs = performance.now();
      // It goes on afterwards, so that the graphs keep moving.
      laptop.everySecond = () => act((performance.now() - startMs) / 1000 / seconds);
      return sleep(seconds * 1000);
    },
  };
}
