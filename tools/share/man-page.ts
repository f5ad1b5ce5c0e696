import {
  COMMANDS,
  COMMON_FLAGS,
  SUMMARY,
  commandSynopsis,
  flagDoc,
  flagSynopsis,
  verbSynopsis,
  type Command,
  type Flag,
} from '../../cli/definition';
import { version } from '../../package.json';

const DESCRIPTION = `Lintel docks a bar on every monitor, with workspaces, live readings, popovers and a tray. \
It also prints the same blocks as a status line for i3bar, swaybar and other bars. \
It reads its own TOML, and i3status and rs-blocks files as they are.`;

const ENVIRONMENT = [
  ['LINTEL_ELECTRON', 'The Electron executable to use'],
  ['ELECTRON_MIRROR', 'Where "lintel runtime install" finds Electron\'s releases, instead of GitHub'],
  ['HTTPS_PROXY, HTTP_PROXY, NO_PROXY', 'The proxy for "lintel runtime install", and the hosts that skip it'],
  ['SWAYSOCK', "sway's socket, unless --socket is given"],
  ['I3SOCK', "i3's socket, unless --socket is given"],
] as const;

const FILES = [
  [
    '$XDG_CONFIG_HOME/lintel/config.toml',
    "The config. Without it, the user's i3status or rs-blocks file is used",
  ],
  ['$XDG_CONFIG_HOME/lintel/style.css', "Overrides the bar's look"],
  ['$XDG_CACHE_HOME/lintel/', 'Holds what "lintel runtime install" fetched'],
] as const;

/** Where the manual's folder will be is not known when the npm package is built. */
export function manPage(manualFolder?: string): string {
  const manual = manualFolder
    ? `The manual starts at ${bold(`${manualFolder}/README.md`)}.`
    : `The manual is in the package's docs folder, and ${bold('lintel --help')} prints the path of its first page.`;
  return [
    `.TH LINTEL 1 "" "Lintel ${version}" "User Commands"`,
    '.SH NAME',
    `lintel \\- ${SUMMARY}`,
    '.SH SYNOPSIS',
    COMMANDS.map((command) => `${bold(commandSynopsis(command))} [FLAGS]`).join('\n.br\n'),
    '.SH DESCRIPTION',
    escape(DESCRIPTION),
    '.PP',
    `To replace i3bar, add ${bold('i3bar_command lintel')} to the bar {} block of your i3 config. Under sway, the line is ${bold('swaybar_command lintel')}.`,
    '.PP',
    manual,
    '.SH COMMANDS',
    ...COMMANDS.flatMap(commandSection),
    '.SH FLAGS OF ALL COMMANDS',
    ...COMMON_FLAGS.map(flagEntry),
    '.SH EXAMPLES',
    ...COMMANDS.flatMap(({ examples }) => examples.map(entry)),
    '.SH ENVIRONMENT',
    ...ENVIRONMENT.map(entry),
    '.SH FILES',
    ...FILES.map(entry),
    '.SH EXIT STATUS',
    '0 on success, 1 on failure, 2 on wrong usage.',
    '.SH SEE ALSO',
    `${bold('i3')}(1), ${bold('i3bar')}(1), ${bold('i3status')}(1)\n`,
  ].join('\n');
}

function commandSection({ name, doc, verbs = [], flags }: Command): string[] {
  const verbEntries = verbs.map((verb) => entry([verbSynopsis(verb), verb.doc]));
  return [`.SS ${name}`, `${escape(doc)}.`, ...verbEntries, ...flags.map(flagEntry)];
}

function flagEntry(flag: Flag): string {
  return entry([flagSynopsis(flag), flagDoc(flag)]);
}

function entry([term, doc]: readonly [string, string]): string {
  return `.TP\n${bold(term)}\n${escape(doc)}.`;
}

function bold(text: string): string {
  return `\\fB${escape(text)}\\fR`;
}

/** Left bare, a hyphen or tilde is typeset as a character that a shell does not take. */
function escape(text: string): string {
  return text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replaceAll('~', '\\(ti');
}
