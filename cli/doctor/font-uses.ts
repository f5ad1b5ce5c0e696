import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { ownFontOf } from '../../config/config';
import { loadConfig, type ConfigRequest } from '../../config/load';
import type { BarConfig } from '../../system/i3/protocol';
import { builtInStatus } from '../../feed/statusline/built-in-status';
import type { ManagerFacts } from './i3';

const I3_TIMEOUT_MS = 10_000;
/** The lines of an i3 config that can put a name on the bar. */
const NAMES_SOMETHING =
  /^\s*(set|mode|workspace|assign)\s|^\s*(bindsym|bindcode|for_window)\s.*\b(workspace|mode)\s/;

/** Something that the user wrote, and where. */
export interface Use {
  written: string;
  place: string;
  /** It is drawn in the `fonts` option, which may name bitmap fonts. */
  hasFontList?: boolean;
}

export interface FontUses {
  /** As i3 takes them: `pango:` and a description, or the name of an X core font. */
  fonts: Use[];
  /** They may be Pango markup. */
  texts: Use[];
  /** The commands whose output only the running bar sees. */
  commands: string[];
}

/** The fonts and texts of Lintel's config, of i3's bars and workspaces, and of the status commands that are built in. */
export async function findFontUses(
  configPath: string | undefined,
  i3: ManagerFacts | undefined,
): Promise<FontUses> {
  const uses: FontUses = { fonts: [], texts: [], commands: [] };
  addConfig(uses, { path: configPath });
  if (!i3) return uses;

  for (const id of await askI3<string[]>('get_bar_config')) {
    const { font, separator_symbol, status_command } = await askI3<BarConfig>('get_bar_config', id);
    if (font) uses.fonts.push({ written: font, place: "i3's bar font" });
    if (separator_symbol) uses.texts.push({ written: separator_symbol, place: "i3's separator_symbol" });
    const status = builtInStatus(status_command ?? '');
    if (status)
      addConfig(uses, {
        path: status.configPath,
        i3statusOnly: status.program === 'i3status',
        systemWide: true,
      });
    else if (status_command) uses.commands.push(`"${status_command}"`);
  }
  for (const { name } of await askI3<{ name: string }[]>('get_workspaces'))
    uses.texts.push({ written: name, place: "a workspace's name" });
  for (const path of i3.configFiles) addI3File(uses, path);
  return uses;
}

async function askI3<Reply>(type: string, ...payload: string[]): Promise<Reply> {
  const { stdout } = await promisify(execFile)('i3-msg', ['-t', type, '--', ...payload], {
    timeout: I3_TIMEOUT_MS,
  });
  return JSON.parse(stdout) as Reply;
}

function addConfig({ fonts, texts, commands }: FontUses, request: ConfigRequest): void {
  try {
    const { path, config } = loadConfig(request);
    if (!path) return;
    const { persistent_workspaces = [] } = config.bar;
    const { description: font, patterns } = ownFontOf(config.bar) ?? {};
    const hasFontList = patterns !== undefined;
    if (font) fonts.push({ written: `pango:${font}`, place: `the font option of ${path}` });
    for (const written of persistent_workspaces) texts.push({ written, place: path, hasFontList });
    for (const { type, options } of config.blocks) {
      if ('command' in options && options['command']) commands.push(`the scripts in ${path}`);
      for (const [name, value] of Object.entries(options)) {
        const written = [value].flat().filter((each) => typeof each === 'string');
        texts.push({
          written: written.join(' '),
          place: `${name} of the ${type} block in ${path}`,
          hasFontList,
        });
      }
    }
  } catch {
    // A config that cannot be read shows no text; the bar shows its error.
  }
}

function addI3File({ texts }: FontUses, path: string): void {
  try {
    for (const [index, line] of readFileSync(path, 'utf8').split('\n').entries()) {
      if (NAMES_SOMETHING.test(line))
        texts.push({ written: line.replaceAll('\\"', '"'), place: `${path}:${index + 1}` });
    }
  } catch {
    // It has been moved since i3 read it.
  }
}
