import { app } from 'electron';

const DEBUGGER_SWITCHES = ['remote-debugging-port', 'remote-debugging-pipe'];

/** Newer Electrons turn accessibility on in parts, and count only the whole as enabled. */
export function hasScreenReader(): boolean {
  const newer = app as { getAccessibilitySupportFeatures?(): string[] };
  return app.accessibilitySupportEnabled || Boolean(newer.getAccessibilitySupportFeatures?.().length);
}

/** `LINTEL_COPY_DIGITS` is for the tests and the benchmark: 1 copies under a debugger too, and 0 never does. */
export function canCopyDigits(): boolean {
  // With OpenGL, Chromium's frames reach the screen in ways that X may neither report nor let a client read.
  if (!app.commandLine.hasSwitch('disable-gpu')) return false;
  const forced = process.env['LINTEL_COPY_DIGITS'];
  // A debugger reads the page, which would lag behind the screen.
  return forced ? forced === '1' : !DEBUGGER_SWITCHES.some((name) => app.commandLine.hasSwitch(name));
}
