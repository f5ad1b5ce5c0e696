import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { STYLES, THEMES } from './bar-options';
import { toToml } from './convert';
import { defaultConfig } from './default';

/** Lines to try, below the default block of each type. */
const SUGGESTIONS: Readonly<Record<string, string>> = {
  memory: '# format = "{percentage gauge=8} {used}"\n# icon = true\n',
  volume: '# on_middle_click = "pavucontrol"\n',
  time: '# format = "%Y-%m-%d %H:%M:%S"\n# icon = true\n',
};

const OPTIONAL_BLOCKS = [
  'type = "command"\ncommand = "uname -r"\ninterval = 60',
  'type = "text"\ntext = "Terminal"\nposition = "left"\non_click = "i3-sensible-terminal"',
  'type = "menu"\nposition = "left"\nentries = [{ label = "Files", command = "xdg-open ~" }, { label = "Reload i3", command = "i3-msg reload" }]',
  'type = "tztime"\ntimezone = "Asia/Tokyo"',
  ...['gpu', 'load', 'uptime', 'scratchpad', 'notifications', 'keep_awake', 'power_profile', 'power'].map(
    (type) => `type = "${type}"`,
  ),
];

/** What `lintel config init` writes: the default bar, with the first things to try in comments. */
export function starterConfig(manualFolder: string): string {
  const blocks = defaultConfig.blocks.map(
    (block) => toToml({ bar: {}, alerts: {}, blocks: [block] }) + (SUGGESTIONS[block.type] ?? ''),
  );
  return `#:schema ${pathToFileURL(join(manualFolder, 'config.schema.json')).href}

# Remove the # before a setting to try it. Lintel reloads this file when you save it.
# \`lintel config check\` explains any problem, and \`lintel block show bar\` prints every option of [bar].
# The manual starts at ${join(manualFolder, 'README.md')}

[bar]
# position = "bottom"
# font = "Fira Sans 10"
# interval = 2

# The styles are ${STYLES.join(', ')}.
# style = "islands"
# The themes are ${THEMES.join(', ')}.
# theme = "nord"

# What comes first in each section: workspaces, mode, title, tray, dashboard, or a block's type or name.
# left = ["workspaces", "title"]
# center = ["time"]
# right = ["tray", "blocks"]

# An on-screen display shows each change of the volume or the brightness.
# osd = true
# osd_position = "top"

# Blocks show in this order. One whose hardware or service is missing hides itself.
# \`lintel block list\` prints the types, and \`lintel block show TYPE\` what one of them takes.
${blocks.join('\n')}
# More blocks. To add one, remove the # before each of its lines.

${OPTIONAL_BLOCKS.map((lines) => `[[block]]\n${lines}\n`.replace(/^(?=.)/gm, '# ')).join('\n')}`;
}
