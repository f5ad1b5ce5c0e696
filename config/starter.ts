import { toToml } from './convert';
import { defaultConfig } from './default';

/** What `lintel config init` writes: the default bar, with the first things to try in comments. */
export const starterConfig = `# Lintel reloads this file when you save it. \`lintel config check\` explains any problem.
# Every option is in docs/blocks.md.

[bar]
# position = "bottom"
# theme = "nord"
# font = "Fira Sans 10"
# interval = 2

# Blocks show in this order. One whose hardware or service is missing hides itself.
${toToml(defaultConfig)}# format = "%Y-%m-%d %H:%M:%S"
`;
