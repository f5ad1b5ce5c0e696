export { Bar, type BarOptions } from './bar';
export { Desktop, ONE_MONITOR, TWO_MONITORS, type DesktopOptions, type Dock, type I3Node } from './desktop';
export { processTree, signalAll, type ProcessEntry } from './processes';
export { setMonitors, startPulseAudio, startSessionBus, type Monitor, type Rectangle } from './services';
export { LINTEL, Session } from './session';
export { until } from './until';
export { AS_USER, copyLintelHome, giveHomeToUser, isRoot } from './user';
