import { execFileSync } from 'node:child_process';
import { warn } from '../cli/invocation';
import { findOnPath } from '../cli/runtime/find';
import { LIBRARY_PACKAGES } from '../cli/runtime/libraries';

const DESKTOP = [
  'i3-wm',
  'xvfb',
  'xserver-xephyr',
  'x11-xserver-utils',
  'x11-utils',
  'x11-xkb-utils',
  'xdotool',
  'xterm',
  'dbus',
  'imagemagick',
  'fonts-dejavu-core',
];

const SOUND = ['pulseaudio', 'pulseaudio-utils', 'alsa-utils', 'libasound2-plugins'];
const SOUND_PROGRAMS = ['pavucontrol', 'mpv', 'mpv-mpris', 'playerctl'];
const PIPEWIRE = ['pipewire', 'pipewire-pulse', 'wireplumber'];
const PEERS = [
  'i3status',
  'i3blocks',
  'py3status',
  'polybar',
  'openbox',
  'bspwm',
  'picom',
  'i3lock',
  'hsetroot',
  'xsettingsd',
];
const SWAY_DESKTOP = ['sway', 'swaybg', 'grim', 'wtype', 'foot'];
const WAYLAND = [...SWAY_DESKTOP, 'swayidle', 'swaylock', 'wl-clipboard', 'weston'];
const BUS_SERVICES = ['dunst', 'libnotify-bin', 'python3-dbusmock'];
const OTHER_BARS = ['dzen2', 'xmobar', 'lemonbar'];
const TRAY_CLIENTS = [
  'yad',
  'python3-gi',
  'python3-pyqt5',
  'gir1.2-gtk-3.0',
  'gir1.2-ayatanaappindicator3-0.1',
  'adwaita-icon-theme',
];
const VIRTUAL_LAPTOP = ['qemu-system-x86', 'busybox-static', 'cpio', 'kmod', 'hostapd', 'iw', 'acpica-tools'];
const TOOLS = ['procps', 'iproute2', 'strace', 'dbus-x11', 'git', 'unzip', 'zip', 'man-db', 'zsh', 'fish'];
const PACKAGING = ['makepkg', 'libarchive-tools', 'fakeroot', 'zstd', 'tinyproxy-bin', 'openssl'];
const COMPILER = ['gcc', 'libc6-dev'];
const DATA = ['locales', 'tzdata'];
const FONTS = [
  'fontconfig',
  'fonts-noto-color-emoji',
  'fonts-inter',
  'fonts-dejavu-extra',
  'fonts-font-awesome',
  'fonts-powerline',
];

const FOR_TESTS = [
  ...LIBRARY_PACKAGES,
  ...DESKTOP,
  ...SOUND,
  ...SOUND_PROGRAMS,
  ...PIPEWIRE,
  ...PEERS,
  ...WAYLAND,
  ...BUS_SERVICES,
  ...OTHER_BARS,
  ...TRAY_CLIENTS,
  ...TOOLS,
  ...COMPILER,
  ...DATA,
  ...FONTS,
];

/** The Debian packages that each purpose needs. `a | b` is either one. */
export const PACKAGES = {
  run: LIBRARY_PACKAGES,
  demo: [...LIBRARY_PACKAGES, ...DESKTOP],
  swayDemo: SWAY_DESKTOP,
  test: FOR_TESTS,
  system: [...FOR_TESTS, ...VIRTUAL_LAPTOP, ...PACKAGING, 'chromium'],
  bench: [...FOR_TESTS, 'btop', 'waybar'],
};

/** Installs what is missing as root. For anyone else, it throws the line that would. */
export function installSystemPackages(wanted: readonly string[]): void {
  if (findOnPath('apt-get').length === 0) {
    return warn(`this is not Debian, so see to the equivalents of these yourself: ${wanted.join(', ')}`);
  }
  const listing = execFileSync('dpkg-query', ['-Wf', '${db:Status-Status} ${Package}\n'], {
    encoding: 'utf8',
  });
  const statuses = new Set(listing.split('\n'));
  const isInstalled = (name: string): boolean => statuses.has(`installed ${name}`);
  const missing = wanted.filter((entry) => !entry.split(' | ').some(isInstalled)).join(', ');
  if (!missing) return;

  const satisfy = ['satisfy', '--no-install-recommends'];
  if (process.getuid?.() !== 0) {
    throw new Error(
      `system packages are missing. Run this, then try again:\n  sudo apt-get ${satisfy.join(' ')} "${missing}"`,
    );
  }
  warn(`installing ${missing}`);
  for (const args of [['update'], [...satisfy, '--yes', '--no-remove', missing]]) {
    execFileSync('apt-get', ['-qq', ...args], {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
}
