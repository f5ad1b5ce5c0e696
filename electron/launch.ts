import type { DisplayKind } from '../system/display-kind';

/** What the `lintel` command hands to Electron's main process, as JSON in one environment variable. */
export interface Launch {
  /** `dashboard` shows the dashboard alone, and ends when it is closed. */
  face: 'bar' | 'dashboard';
  /** X11 if unset. */
  display?: DisplayKind;
  /** The descriptor of the connection that sway has made for its bar. Only swaybar, if it takes over, uses it. */
  swaybarFd?: number;
  configPath?: string;
  /** The `[bar/NAME]` of a polybar config. */
  barName?: string;
  /** Bars that differ in this run side by side. */
  instance?: string;
  sysroot?: string;
  /** i3's `--bar_id`. */
  barId?: string;
  /** i3's `--socket`. */
  socket?: string;
  /** i3's `--transparency`. */
  transparency?: boolean;
  /** The shell that started this process, and that listens on `REPORT_FD`. */
  supervisorPid?: number;
  /** Where the renderer is served from under `npm run dev`. */
  devServerUrl?: string;
}

export const LAUNCH_VARIABLE = 'LINTEL_LAUNCH';
/** See cli/launch/supervisor.sh. */
export const REPORT_FD = 9;

/**
 * Chromium reads these before any of our code runs, so they must be on the real command line. None is for V8: Electron's
 * built-in code cache holds only for V8's default flags.
 */
export function electronFlags(tuned: boolean, display: DisplayKind = 'x11'): string[] {
  const needed = [
    `--ozone-platform=${display}`,
    // Under X, bounds are then pixels. Under Wayland it would blur the dashboard.
    ...(display === 'x11' ? ['--force-device-scale-factor=1'] : []),
    '--no-proxy-server',
    '--disable-background-networking',
    // After a click or a key, Chromium would hold back a page's timers until its next frame, which may never come.
    '--disable-features=DeferRendererTasksAfterInput',
  ];
  // Chromium refuses to start as root with its sandbox on. For every other user it stays on.
  if (process.getuid?.() === 0) needed.push('--no-sandbox');
  if (!tuned) return needed;
  return [
    ...needed,
    '--disable-gpu',
    '--disable-software-rasterizer',
    '--disable-accelerated-2d-canvas',
    '--in-process-gpu',
    '--enable-features=NetworkServiceInProcess2',
    '--enable-low-end-device-mode',
    '--num-raster-threads=1',
  ];
}
