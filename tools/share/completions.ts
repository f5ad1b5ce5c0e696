import { blockTypes } from '../../blocks/registry';
import { TOPICS } from '../../cli/block/reference';
import { COMMANDS, COMMON_FLAGS, DEFAULT_COMMAND, type Command, type Flag } from '../../cli/definition';
import { shellWord } from '../../cli/shell-word';

const ALL_FLAGS = [...COMMON_FLAGS, ...COMMANDS.flatMap((command) => command.flags)];
/** What `lintel block show` takes. */
const SHOWN = Object.keys({ ...blockTypes, ...TOPICS }).join(' ');

const names = (items: readonly { name: string }[] = []): string[] => items.map((item) => item.name);
const spellings = ({ name, short }: Flag): string[] => (short ? [`-${short}`, `--${name}`] : [`--${name}`]);
const longFlags = (flags: readonly Flag[]): string[] => flags.map((flag) => `--${flag.name}`);

function pathKind({ value }: Flag): 'file' | 'folder' | undefined {
  if (value === 'DIR') return 'folder';
  return value === 'FILE' || value === 'PATH' ? 'file' : undefined;
}

export function bashCompletion(): string {
  const valueFlags = ALL_FLAGS.filter((flag) => flag.value);
  const valueCase = (flag: Flag): string => {
    const kind = pathKind(flag);
    const offer = kind
      ? `compopt -o ${kind === 'file' ? 'default' : 'dirnames'}`
      : `offers='${flag.choices?.join(' ') ?? ''}'`;
    return `    ${spellings(flag).join('|')}) ${offer} ;;`;
  };
  const commandCase = ({ name, verbs, flags }: Command): string =>
    `    ${name}) words='${names(verbs).join(' ')}' flags='${longFlags(flags).join(' ')}' ;;`;
  return `_lintel() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} typed=() words flags offers i
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  [[ $current == = ]] && current=
  for ((i = 1; i < COMP_CWORD; i++)); do
    case \${COMP_WORDS[i]} in
      ${valueFlags.flatMap(spellings).join('|')}) [[ \${COMP_WORDS[++i]} == = ]] && ((i++)) ;;
      -*) ;;
      *) typed+=("\${COMP_WORDS[i]}") ;;
    esac
  done
  case \${typed[0]-} in
    '') words='${names(COMMANDS).join(' ')}' flags='${longFlags(DEFAULT_COMMAND.flags).join(' ')}' ;;
${COMMANDS.map(commandCase).join('\n')}
  esac
  ((\${#typed[@]} > 1)) && words=
  [[ \${typed[*]} == 'block show' ]] && words='${SHOWN}'
  case $previous in
${valueFlags.map(valueCase).join('\n')}
    *) [[ $current == -* || -z $words ]] && offers="$flags ${longFlags(COMMON_FLAGS).join(' ')}" || offers=$words ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$current")
}
complete -F _lintel lintel
`;
}

export function zshCompletion(): string {
  const flagSpecs = (flag: Flag): string[] => {
    const actions = {
      file: '_files',
      folder: '_files -/',
      other: flag.choices ? `(${flag.choices.join(' ')})` : ' ',
    };
    const value = flag.value ? `:${flag.value}:${actions[pathKind(flag) ?? 'other']}` : '';
    return spellings(flag).map((spelling) => {
      const joiner = spelling.startsWith('--') ? '=' : '+';
      return `${spelling}${flag.value ? joiner : ''}[${flag.doc.replaceAll(/[[\]]/g, '\\$&')}]${value}`;
    });
  };
  const wordSpec = (items: readonly { name: string; doc: string }[]): string =>
    `1:command:((${items.map(({ name, doc }) => `${name}\\:"${doc}"`).join(' ')}))`;
  const typeSpec = `2:type:{[[ $line[1] == show ]] && compadd ${SHOWN}}`;
  const call = (flags: readonly Flag[], ...more: string[]): string =>
    [...[...flags, ...COMMON_FLAGS].flatMap(flagSpecs), ...more].map(shellWord).join(' \\\n      ');
  const commandCase = ({ name, verbs, flags }: Command): string =>
    `  ${name})\n    _arguments ${call(flags, ...(verbs ? [wordSpec(verbs)] : []), ...(name === 'block' ? [typeSpec] : []))} ;;`;
  return `#compdef lintel
local curcontext=$curcontext state state_descr line
local -A opt_args
_arguments -C -A '-*' ${call(DEFAULT_COMMAND.flags, wordSpec(COMMANDS), '*:: :->rest')} && return
[[ $state == rest ]] && case $words[1] in
${COMMANDS.map(commandCase).join('\n')}
esac
`;
}

export function fishCompletion(): string {
  const line = (condition: string | undefined, doc: string, ...options: string[]): string =>
    ['complete', '-c', 'lintel', ...(condition ? ['-n', condition] : []), ...options, '-d', doc]
      .map(shellWord)
      .join(' ');
  const flagLine = (condition: string | undefined, flag: Flag): string => {
    const values = {
      file: ['-r', '-F'],
      folder: ['-x', '-a', '(__fish_complete_directories)'],
      other: flag.choices ? ['-x', '-a', flag.choices.join(' ')] : ['-x'],
    };
    const value = flag.value ? values[pathKind(flag) ?? 'other'] : [];
    return line(condition, flag.doc, ...(flag.short ? ['-s', flag.short] : []), '-l', flag.name, ...value);
  };
  const seen = (items: readonly { name: string }[]): string =>
    `__fish_seen_subcommand_from ${names(items).join(' ')}`;
  const commandLines = (command: Command): string[] => {
    const { name, doc, verbs = [], flags } = command;
    const chosen =
      command === DEFAULT_COMMAND
        ? `not ${seen(COMMANDS.filter((other) => other !== command))}`
        : seen([command]);
    return [
      line(`not ${seen(COMMANDS)}`, doc, '-a', name),
      ...verbs.map((verb) => line(`${chosen}; and not ${seen(verbs)}`, verb.doc, '-a', verb.name)),
      ...flags.map((flag) => flagLine(chosen, flag)),
    ];
  };
  const common = COMMON_FLAGS.map((flag) => flagLine(undefined, flag));
  const types = line(`${seen([{ name: 'block' }])}; and __fish_prev_arg_in show`, 'Type', '-a', SHOWN);
  return `${['complete -c lintel -f', ...common, ...COMMANDS.flatMap(commandLines), types].join('\n')}\n`;
}
