import { inSnapshot } from './collector';
import { lazy } from './lazy';

/** A collector's code is loaded when something first reads it. `inSnapshot` makes it a reading of `lintel snapshot`. */
export const collectors = {
  audio_devices: lazy(() => import('./volume/audio-devices').then((m) => m.audioDevices)),
  battery: inSnapshot(lazy(() => import('./battery').then((m) => m.battery))),
  bluetooth: inSnapshot(lazy(() => import('./bluetooth').then((m) => m.bluetooth))),
  bluetooth_search: lazy(() => import('./bluetooth/search').then((m) => m.bluetoothSearch)),
  brightness: inSnapshot(lazy(() => import('./brightness').then((m) => m.brightness))),
  calendar: lazy(() => import('./clock/calendar').then((m) => m.calendar)),
  clock: lazy(() => import('./clock').then((m) => m.clock)),
  command: lazy(() => import('./command').then((m) => m.command)),
  cpu: inSnapshot(lazy(() => import('./cpu').then((m) => m.cpu))),
  disk: inSnapshot(lazy(() => import('./disk').then((m) => m.disk))),
  disk_traffic: lazy(() => import('./disk/traffic').then((m) => m.diskTraffic)),
  ethernet: lazy(() => import('./ethernet').then((m) => m.ethernet)),
  file: lazy(() => import('./file').then((m) => m.file)),
  filesystem: lazy(() => import('./filesystem').then((m) => m.filesystem)),
  gpu: inSnapshot(lazy(() => import('./gpu').then((m) => m.gpu))),
  hooks: lazy(() => import('./command/hooks').then((m) => m.hooks)),
  ipv6: lazy(() => import('./ipv6').then((m) => m.ipv6)),
  keep_awake: inSnapshot(lazy(() => import('./keep-awake').then((m) => m.keepAwake))),
  keyboard: inSnapshot(lazy(() => import('./keyboard').then((m) => m.keyboard))),
  load: inSnapshot(lazy(() => import('./load').then((m) => m.load))),
  media: inSnapshot(lazy(() => import('./media').then((m) => m.media))),
  media_cover: lazy(() => import('./media/cover').then((m) => m.mediaCover)),
  memory: inSnapshot(lazy(() => import('./memory').then((m) => m.memory))),
  menu_level: lazy(() => import('./menu-level').then((m) => m.menuLevel)),
  microphone: inSnapshot(lazy(() => import('./microphone').then((m) => m.microphone))),
  network: inSnapshot(lazy(() => import('./network').then((m) => m.network))),
  nothing: lazy(() => import('./nothing').then((m) => m.nothing)),
  notification_history: lazy(() => import('./notifications/history').then((m) => m.notificationHistory)),
  notifications: inSnapshot(lazy(() => import('./notifications').then((m) => m.notifications))),
  path: lazy(() => import('./path').then((m) => m.path)),
  peripherals: lazy(() => import('./peripherals').then((m) => m.peripherals)),
  pidfile: lazy(() => import('./pidfile').then((m) => m.pidfile)),
  playing_programs: lazy(() => import('./volume/playing-programs').then((m) => m.playingPrograms)),
  power: inSnapshot(lazy(() => import('./power').then((m) => m.power))),
  power_profile: inSnapshot(lazy(() => import('./power-profile').then((m) => m.powerProfile))),
  process_details: lazy(() => import('./processes/details').then((m) => m.processDetails)),
  process_memory: lazy(() => import('./processes/memory').then((m) => m.processMemory)),
  processes: lazy(() => import('./processes').then((m) => m.processes)),
  quick_settings: lazy(() => import('./quick-settings').then((m) => m.quickSettings)),
  scratchpad: inSnapshot(lazy(() => import('./scratchpad').then((m) => m.scratchpad))),
  temperature: inSnapshot(lazy(() => import('./temperature').then((m) => m.temperature))),
  traffic: lazy(() => import('./traffic').then((m) => m.traffic)),
  uptime: inSnapshot(lazy(() => import('./uptime').then((m) => m.uptime))),
  user: lazy(() => import('./user').then((m) => m.user)),
  volume: inSnapshot(lazy(() => import('./volume').then((m) => m.volume))),
  vpn: inSnapshot(lazy(() => import('./vpn').then((m) => m.vpn))),
  vpn_profiles: lazy(() => import('./network-manager/vpn-profiles').then((m) => m.vpnProfiles)),
  wifi: lazy(() => import('./wifi').then((m) => m.wifi)),
  wireless: lazy(() => import('./wireless').then((m) => m.wireless)),
};

export type CollectorName = keyof typeof collectors;

type ProbeOf<Name extends CollectorName> = ReturnType<(typeof collectors)[Name]>;

export type ParamsOf<Name extends CollectorName> = Parameters<(typeof collectors)[Name]>[1];
export type ValueOf<Name extends CollectorName> = Extract<
  Awaited<ReturnType<ProbeOf<Name>['read']>>,
  { status: 'ok' }
>['value'];
export type ActionOf<Name extends CollectorName> = Parameters<NonNullable<ProbeOf<Name>['act']>>[0];
