import { battery } from './battery';
import { bluetooth } from './bluetooth';
import { brightness } from './brightness';
import { command } from './command';
import { cpuTemperature } from './temperature';
import { cpuUsage } from './cpu';
import { ddate } from './clock/ddate';
import { disk } from './disk';
import { ethernet } from './ethernet';
import { gpu } from './gpu';
import { hooks } from './hooks';
import { ipv6 } from './ipv6';
import { keepAwake } from './keep-awake';
import { keyboard } from './keyboard';
import { load } from './load';
import { media } from './media';
import { memory } from './memory';
import { menu } from './menu';
import { microphone } from './microphone';
import { network } from './network';
import { notifications } from './notifications';
import { pathExists } from './path-exists';
import { power } from './power';
import { powerProfile } from './power-profile';
import { quickSettings } from './quick-settings';
import { readFile } from './read-file';
import { runWatch } from './run-watch';
import { scratchpad } from './scratchpad';
import { time } from './clock';
import { tztime } from './clock/tztime';
import { text } from './text';
import { uptime } from './uptime';
import { volume } from './volume';
import { vpn } from './vpn';
import { wireless } from './wireless';

/** Keyed by `type`, which is i3status's module name wherever it has one. */
export const blockTypes = {
  battery,
  bluetooth,
  brightness,
  command,
  cpu_temperature: cpuTemperature,
  cpu_usage: cpuUsage,
  ddate,
  disk,
  ethernet,
  gpu,
  hooks,
  ipv6,
  keep_awake: keepAwake,
  keyboard,
  load,
  media,
  memory,
  menu,
  microphone,
  network,
  notifications,
  path_exists: pathExists,
  power,
  power_profile: powerProfile,
  quick_settings: quickSettings,
  read_file: readFile,
  run_watch: runWatch,
  scratchpad,
  text,
  time,
  tztime,
  uptime,
  volume,
  vpn,
  wireless,
};

export type BlockTypeName = keyof typeof blockTypes;
