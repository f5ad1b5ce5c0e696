import { Folder, Globe, Mail, Music, Play, SquareTerminal, type IconNode } from 'lucide';
import type { Desktop } from '../e2e/testbed';
import { until } from '../e2e/testbed/until';

/** Each has a desktop entry and an icon, so that the pictures hold no real program's artwork. */
const PROGRAMS: { name: string; shapes: IconNode; color: string; workspace: string; title: string }[] = [
  { name: 'browser', shapes: Globe, color: '#f2762e', workspace: '1', title: 'i3 User’s Guide' },
  { name: 'mail', shapes: Mail, color: '#2f7fe0', workspace: '3', title: 'Inbox' },
  { name: 'music', shapes: Music, color: '#1fa463', workspace: '4', title: 'Music' },
  { name: 'files', shapes: Folder, color: '#d9a520', workspace: '2', title: 'src' },
  { name: 'terminal', shapes: SquareTerminal, color: '#3b4252', workspace: '2', title: 'nvim src/main.rs' },
];

function iconOf(shapes: IconNode, color: string): string {
  const drawn = shapes.map(([tag, attributes]) => {
    const written = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
    return `<${tag} ${written.join(' ')}/>`;
  });
  const stroke =
    'fill="none" stroke="#fff" stroke-width="2.2" stroke-linecap="round" stroke-linejoin="round"';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-4 -4 32 32"><rect x="-4" y="-4" width="32" height="32" rx="8" fill="${color}"/><g ${stroke}>${drawn.join('')}</g></svg>`;
}

function install(desktop: Desktop, name: string, shapes: IconNode, color: string): void {
  const icon = desktop.write(`icons/${name}.svg`, iconOf(shapes, color));
  const entry = `[Desktop Entry]\nType=Application\nName=${name}\nExec=${name}\nIcon=${icon}\n`;
  desktop.write(`.local/share/applications/${name}.desktop`, entry);
}

/** For the programs of the staged working day. They come before any that this machine has installed. */
export function installResidentIcons(desktop: Desktop): void {
  install(desktop, 'firefox', Globe, '#f2762e');
  install(desktop, 'thunderbird', Mail, '#2f7fe0');
  install(desktop, 'mpv', Play, '#8250c4');
  install(desktop, 'alacritty', SquareTerminal, '#3b4252');
}

/** Opens a few programs on four workspaces. Their windows float at the bottom of the screen, and are tiny. */
export async function openStagedPrograms(desktop: Desktop, screenHeight: number): Promise<void> {
  for (const { name, shapes, color, workspace, title } of PROGRAMS) {
    install(desktop, name, shapes, color);
    await desktop.i3(`workspace ${workspace}`);
    desktop.spawn('xterm', ['-class', name, '-name', name, '-T', title, '-e', 'sleep', 'infinity']);
    await until(name, () => desktop.run('xdotool', 'search', '--onlyvisible', '--class', name));
    await desktop.i3(
      `[class=${name}] floating enable, resize set 80 50, move position 0 ${screenHeight - 60}`,
    );
  }
}
