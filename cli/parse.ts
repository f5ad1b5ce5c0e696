import { parseArgs } from 'node:util';
import { COMMANDS, COMMON_FLAGS, DEFAULT_COMMAND, verbSynopsis, type Command, type Flag } from './definition';
import { UsageError } from './invocation';

/** A word that is not among those allowed in its place. */
export class UnknownWordError extends UsageError {
  constructor(
    message: string,
    readonly word: string,
    readonly allowed: readonly string[],
  ) {
    super(message);
  }
}

export interface CommandLine {
  command: Command;
  /** Whether the command was written out, which `--help` goes by. */
  named: boolean;
  flags: Record<string, string | boolean>;
  words: string[];
}

interface FlagToken {
  name: string;
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

const ALL_FLAGS = [...COMMON_FLAGS, ...COMMANDS.flatMap((command) => command.flags)];

/** Flags may stand anywhere, also before the command. Throws a `UsageError`. */
export function parseCommandLine(args: readonly string[]): CommandLine {
  const options = Object.fromEntries(
    ALL_FLAGS.map(({ name, short, value }) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  // A negative number is a word, but Node would take it for flags.
  const masked = args.map((arg, index) =>
    /^-\d/.test(arg) && args.slice(0, index).includes('action') ? '0' : arg,
  );
  const { tokens } = parseArgs({ args: masked, options, strict: false, tokens: true });
  // This comes first, because the value of a mistyped flag would pass for a mistyped command.
  const flagTokens = tokens.filter((token) => token.kind === 'option');
  flagTokens.forEach(checkSpelling);
  const [name, ...words] = tokens.flatMap((token) =>
    token.kind === 'positional' ? (args[token.index] ?? []) : [],
  );
  const command = name === undefined ? DEFAULT_COMMAND : findCommand(name === 'help' ? words[0] : name);
  if (name === 'help') return { command, named: words.length > 0, flags: { help: true }, words: [] };

  const flags: CommandLine['flags'] = {};
  for (const token of flagTokens) flags[token.name] = flagValue(findFlag(command, token), token);
  if (!flags.help && !flags.version) checkWords(command, words);
  return { command, named: name !== undefined, flags, words };
}

function findCommand(name = DEFAULT_COMMAND.name): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const parent = COMMANDS.find(({ verbs }) => verbs?.some((verb) => verb.name === name));
  if (parent) throw new UsageError(`unknown command "${name}". Did you mean "${parent.name} ${name}"?`);
  throw new UnknownWordError(`unknown command "${name}"`, name, namesOf(COMMANDS));
}

function checkSpelling({ name, rawName }: FlagToken): void {
  if (namesOf(ALL_FLAGS).includes(name)) return;
  const spellings = ALL_FLAGS.map((flag) => `--${flag.name}`);
  throw new UnknownWordError(`unknown flag ${rawName}`, rawName, spellings);
}

function findFlag(command: Command, { name, rawName }: FlagToken): Flag {
  const flag = [...command.flags, ...COMMON_FLAGS].find((candidate) => candidate.name === name);
  if (flag) return flag;
  const owner = COMMANDS.find(({ flags }) => namesOf(flags).includes(name));
  throw new UsageError(`${rawName} is a flag of "lintel ${owner?.name}"`);
}

function flagValue(flag: Flag, { rawName, value, inlineValue }: FlagToken): string | boolean {
  if (!flag.value) {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    return true;
  }
  if (!value || (!inlineValue && value.startsWith('--'))) {
    throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}`);
  }
  if (flag.choices && !flag.choices.includes(value)) {
    const message = `${rawName} takes one of ${flag.choices.join(', ')}, not "${value}"`;
    throw new UnknownWordError(message, value, flag.choices);
  }
  return value;
}

function checkWords({ name, verbs }: Command, words: readonly string[]): void {
  let allowedCount = 0;
  if (verbs) {
    const [word] = words;
    const needs = `"lintel ${name}" needs one of: ${namesOf(verbs).join(', ')}`;
    if (word === undefined) throw new UsageError(needs);
    const verb = verbs.find((candidate) => candidate.name === word);
    if (!verb) throw new UnknownWordError(`${needs}; not "${word}"`, word, namesOf(verbs));
    const { operands = [] } = verb;
    const missing = operands[words.length - 1];
    if (missing && !missing.startsWith('[')) {
      throw new UsageError(`${missing} is missing: write "lintel ${name} ${verbSynopsis(verb)}"`);
    }
    allowedCount = operands.at(-1)?.endsWith('...]') ? Infinity : 1 + operands.length;
  }
  const extra = words[allowedCount];
  if (extra === undefined) return;
  const hint = /[./]/.test(extra) ? `. To name a config, write -c ${extra}` : '';
  throw new UsageError(`unexpected argument "${extra}"${hint}`);
}

function namesOf(items: readonly { name: string }[]): string[] {
  return items.map((item) => item.name);
}
