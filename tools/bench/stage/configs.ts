const I3STATUS = `general {
  output_format = "i3bar"
  interval = 1
}
order += "cpu_usage"
order += "memory"
order += "disk /"
order += "load"
order += "ethernet eth0"
order += "time"
cpu_usage { format = "%usage" }
memory { format = "%available" }
disk "/" { format = "%avail" }
load { format = "%1min" }
ethernet eth0 { format_up = "E: %ip" }
time { format = "%Y-%m-%d %H:%M:%S" }
`;

const polybarModule = (name: string, type: string, settings: string): string =>
  `[module/${name}]\ntype = internal/${type}\ninterval = 1\n${settings}\n`;

const POLYBAR = [
  `[bar/main]
monitor = \${env:MONITOR}
height = 20
font-0 = monospace:size=8
separator = " | "
modules-left = i3
modules-right = cpu memory disk load ethernet time
[module/i3]
type = internal/i3
pin-workspaces = true
`,
  polybarModule('cpu', 'cpu', 'label = %percentage%%'),
  polybarModule('memory', 'memory', 'label = %gb_free%'),
  polybarModule('disk', 'fs', 'mount-0 = /\nlabel-mounted = %free%'),
  // It has no built-in load module, and a script would cost it a process a second.
  '[module/load]\ntype = custom/text\ncontent = 0.00\n',
  polybarModule('ethernet', 'network', 'interface = eth0\nlabel-connected = E: %local_ip%'),
  polybarModule('time', 'date', 'date = %Y-%m-%d %H:%M:%S'),
].join('');

const WAYBAR = JSON.stringify({
  'modules-left': ['sway/workspaces'],
  'modules-right': ['cpu', 'memory', 'disk', 'network', 'clock'],
  cpu: { interval: 1, format: '{usage}% {load}' },
  memory: { interval: 1, format: '{avail} GiB' },
  disk: { interval: 1, format: '{free}' },
  network: { interval: 1, interface: 'eth0', format: 'E: {ipaddr}' },
  clock: { interval: 1, format: '{:%Y-%m-%d %H:%M:%S}' },
});

export const CONFIG_FILES = {
  'i3status.conf': I3STATUS,
  'polybar.ini': POLYBAR,
  'waybar.json': WAYBAR,
  '.config/btop/btop.conf': 'update_ms = 1000\n',
};

const barBlock = (id: string, setting = ''): string =>
  `bar {\n id ${id}\n i3bar_command true\n position top\n ${setting}\n}\n`;

/** i3 starts none of these bars; the benchmark does, with the arguments that i3 would give. */
export const I3_CONFIG = [
  barBlock('same-blocks', 'status_command i3status -c ~/i3status.conf'),
  barBlock('plain'),
].join('');

/** Electron cannot dock there, so the floors' windows float where bars would be. */
export const FLOORS_UNDER_SWAY = [0, 1920]
  .map(
    (x) =>
      `for_window [title="^floor at ${x}$"] floating enable, border none, sticky enable, move absolute position ${x} 0\nno_focus [title="^floor at ${x}$"]\n`,
  )
  .join('');
