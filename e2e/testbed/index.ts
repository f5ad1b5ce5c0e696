export { Bar, type BarOptions } from './bar';
export { copyLintelHome, copySource } from './copies';
export { Desktop, ONE_MONITOR, TWO_MONITORS, type DesktopOptions, type Dock, type I3Node } from './desktop';
export { messagesIn } from './messages';
export { processTree, signalAll, type ProcessEntry } from './processes';
export {
  setMonitors,
  startCompositor,
  startPulseAudio,
  startSessionBus,
  startSystemBus,
  type Monitor,
  type Rectangle,
} from './services';
export { LINTEL, Session } from './session';
export { until } from './until';
export { AS_USER, giveHomeToUser, isRoot } from './user';
