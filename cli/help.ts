import { closest, distance } from 'fastest-levenshtein';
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
} from './definition';
import type { UsageError } from './invocation';
import { manualFolder } from './manual';
import { UnknownWordError } from './parse';

type Row = readonly [term: string, doc: string];

export function generalHelp(): string {
  return paragraphs(
    `Lintel: ${SUMMARY}`,
    'Usage: lintel [COMMAND] [FLAGS]',
    section(
      'Commands',
      COMMANDS.map(({ name, doc }) => [name, doc]),
    ),
    section('Flags', COMMON_FLAGS.map(flagRow)),
    section(
      'Examples',
      COMMANDS.flatMap((command) => command.examples),
    ),
    'To replace i3bar, add "i3bar_command lintel" to the bar {} block of your i3 config.\n' +
      'Under sway, the line is "swaybar_command lintel".\n' +
      'Run "lintel COMMAND --help" for the flags of a command.',
    manualLine(),
  );
}

export function commandHelp(command: Command): string {
  return paragraphs(
    `Usage: ${commandSynopsis(command)} [FLAGS]`,
    `${command.doc}.`,
    section('Commands', command.verbs?.map((verb) => [verbSynopsis(verb), verb.doc]) ?? []),
    section('Flags', [...command.flags, ...COMMON_FLAGS].map(flagRow)),
    section('Examples', command.examples),
    manualLine(),
  );
}

function manualLine(): string {
  return `The manual starts at ${manualFolder()}/README.md`;
}

/** The error's message, with the likeliest correction if there is one. */
export function usageMessage(error: UsageError): string {
  const guess = error instanceof UnknownWordError ? suggest(error.word, error.allowed) : undefined;
  return `${error.message}${guess ? `. Did you mean "${guess}"?` : ''}\nRun "lintel --help" for usage.`;
}

function suggest(typed: string, allowed: readonly string[]): string | undefined {
  const word = typed.toLowerCase();
  const completion = word.length > 2 ? allowed.find((candidate) => candidate.startsWith(word)) : undefined;
  const nearest = closest(word, allowed);
  return completion ?? (distance(word, nearest) <= 2 ? nearest : undefined);
}

function flagRow(flag: Flag): Row {
  return [`${flag.short ? '' : '    '}${flagSynopsis(flag)}`, flagDoc(flag)];
}

function section(title: string, rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${title}:`, ...rows.map(([term, doc]) => `  ${term.padEnd(width)}  ${doc}`)].join('\n');
}

function paragraphs(...parts: string[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
