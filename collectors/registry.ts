import { battery } from './battery';
import { brightness } from './brightness';
import { clock } from './clock';
import { inSnapshot } from './collector';
import { calendar } from './clock/calendar';
import { command } from './command';
import { cpu } from './cpu';
import { disk } from './disk';
import { diskTraffic } from './disk/traffic';
import { ethernet } from './ethernet';
import { file } from './file';
import { filesystem } from './filesystem';
import { ipv6 } from './ipv6';
import { lazy } from './lazy';
import { load } from './load';
import { memory } from './memory';
import { menuLevel } from './menu-level';
import { network } from './network';
import { nothing } from './nothing';
import { path } from './path';
import { peripherals } from './peripherals';
import { pidfile } from './pidfile';
import { processes } from './processes';
import { temperature } from './temperature';
import { traffic } from './traffic';
import { volume } from './volume';
import { wireless } from './wireless';

/**
 * One line for each collector. With `lazy(() => import('./name').then((m) => m.name))` its code is loaded only
 * when something reads it, and `inSnapshot(…)` around that makes it a reading of `lintel snapshot`.
 */
export const collectors = {
  audio_devices: lazy(() => import('./volume/audio-devices').then((m) => m.audioDevices)),
  battery: inSnapshot(battery),
  bluetooth: inSnapshot(lazy(() => import('./bluetooth').then((m) => m.bluetooth))),
  brightness: inSnapshot(brightness),
  calendar,
  clock,
  command,
  cpu: inSnapshot(cpu),
  disk: inSnapshot(disk),
  disk_traffic: diskTraffic,
  ethernet,
  file,
  filesystem,
  gpu: inSnapshot(lazy(() => import('./gpu').then((m) => m.gpu))),
  hooks: lazy(() => import('./command/hooks').then((m) => m.hooks)),
  ipv6,
  keep_awake: inSnapshot(lazy(() => import('./keep-awake').then((m) => m.keepAwake))),
  keyboard: inSnapshot(lazy(() => import('./keyboard').then((m) => m.keyboard))),
  load: inSnapshot(load),
  media: inSnapshot(lazy(() => import('./media').then((m) => m.media))),
  media_cover: lazy(() => import('./media/cover').then((m) => m.mediaCover)),
  memory: inSnapshot(memory),
  menu_level: menuLevel,
  microphone: inSnapshot(lazy(() => import('./microphone').then((m) => m.microphone))),
  network: inSnapshot(network),
  nothing,
  notification_history: lazy(() => import('./notifications/history').then((m) => m.notificationHistory)),
  notifications: inSnapshot(lazy(() => import('./notifications').then((m) => m.notifications))),
  path,
  peripherals,
  pidfile,
  playing_programs: lazy(() => import('./volume/playing-programs').then((m) => m.playingPrograms)),
  power: inSnapshot(lazy(() => import('./power').then((m) => m.power))),
  power_profile: inSnapshot(lazy(() => import('./power-profile').then((m) => m.powerProfile))),
  process_details: lazy(() => import('./processes/details').then((m) => m.processDetails)),
  process_memory: lazy(() => import('./processes/memory').then((m) => m.processMemory)),
  processes,
  scratchpad: inSnapshot(lazy(() => import('./scratchpad').then((m) => m.scratchpad))),
  temperature: inSnapshot(temperature),
  traffic,
  uptime: inSnapshot(lazy(() => import('./uptime').then((m) => m.uptime))),
  user: lazy(() => import('./user').then((m) => m.user)),
  volume: inSnapshot(volume),
  vpn: inSnapshot(lazy(() => import('./vpn').then((m) => m.vpn))),
  wireless,
};

export type CollectorName = keyof typeof collectors;

type ProbeOf<Name extends CollectorName> = ReturnType<(typeof collectors)[Name]>;

export type ParamsOf<Name extends CollectorName> = Parameters<(typeof collectors)[Name]>[1];
export type ValueOf<Name extends CollectorName> = Extract<
  Awaited<ReturnType<ProbeOf<Name>['read']>>,
  { status: 'ok' }
>['value'];
export type ActionOf<Name extends CollectorName> = Parameters<NonNullable<ProbeOf<Name>['act']>>[0];
