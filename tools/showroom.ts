import { userInfo } from 'node:os';
import { findOnPath } from '../cli/runtime/find';
import { shellWord } from '../cli/shell-word';
import { Desktop, until, type Session } from '../e2e/testbed';

export const hasDisplay = Boolean(process.env.DISPLAY);

const TERMINAL_LOOK = `XTerm*background: #11141b
XTerm*foreground: #d5d9e2
XTerm*faceName: DejaVu Sans Mono:size=10
XTerm*internalBorder: 12
`;

export const WORKSPACES = ['3: chat', '2: web', '1: code'];
export const KEYS_HINT =
  'Alt+Return opens a terminal, Alt+1 to Alt+4 switch workspace, Alt+D opens the dashboard.';

export const keyBindings = (terminal: string): string => `
default_border pixel 1
gaps inner 12
bindsym Mod1+Return exec --no-startup-id ${terminal}
bindsym Mod1+d exec --no-startup-id lintel dashboard
bindsym Mod1+r mode resize
${[1, 2, 3, 4].map((number) => `bindsym Mod1+${number} workspace number ${number}`).join('\n')}
mode "resize" {
  bindsym Escape mode default
}`;

const i3Config = (barCommand: string): string => `${keyBindings('xterm')}
bar {
  position top
  i3bar_command ${barCommand}
}`;

/** A throwaway i3 with a few workspaces: in a window if there is a display, else headless. */
export async function openShowroom(
  barCommand: readonly string[],
  env: Record<string, string> = {},
): Promise<Desktop> {
  const desktop = await Desktop.start({
    nested: hasDisplay,
    // Installing PulseAudio for a demo could displace the user's PipeWire.
    audio: findOnPath('pulseaudio').length > 0,
    i3Config: i3Config(barCommand.map(shellWord).join(' ')),
    env: { GTK_THEME: 'Adwaita:dark', ...env },
  });
  stopOnSignals(desktop);
  // There are shells on this display, so the machine's other users are shut out.
  await desktop.run('xhost', `+si:localuser:${userInfo().username}`, '-local:', '-inet:localhost');
  await desktop.run('xsetroot', '-solid', '#2b3242');
  await desktop.run('xrdb', '-nocpp', '-merge', desktop.write('.Xresources', TERMINAL_LOOK));
  for (const workspace of WORKSPACES) {
    await desktop.i3(`workspace "${workspace}"`);
    await desktop.openWindow(workspace.slice(3), 'lintel --help; exec sh');
  }
  await until('the bar', async () => (await desktop.docks()).length > 0).catch(async (error: Error) => {
    const log = desktop.log();
    await desktop.stop();
    throw new Error(`${error.message}\n${log}`);
  });
  return desktop;
}

export function stopOnSignals(session: Session): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => void session.stop().finally(() => process.exit()));
  }
}

/** Keeps the desktop until its window is closed or Ctrl+C is pressed. */
export async function keepOpen(desktop: Desktop): Promise<void> {
  console.log(`i3 is on display ${desktop.env.DISPLAY}. Ctrl+C here ends it.`);
  console.log(KEYS_HINT);
  // This client lives as long as the X server.
  const spy = desktop.spawn('xprop', ['-root', '-spy', 'I3_PID'], { stdio: 'ignore' });
  await new Promise((resolve) => spy.once('exit', resolve));
  await desktop.stop();
}
