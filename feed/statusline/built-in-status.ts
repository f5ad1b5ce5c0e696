import { basename, resolve } from 'node:path';
import { expandHome } from '../../system/folders';

export interface BuiltInStatus {
  program: 'i3status' | 'lintel';
  /** Absolute. */
  configPath?: string;
}

/** One part of a shell word: blanks, a quoted text, an escaped character, a variable, or plain characters. */
const PART = /([ \t]+)|'([^']*)'|"([^"\\`]*)"|\\(.)|(\$\w+|\$\{\w+\})|([^\s'"\\$`|&;<>()*?[\]{}#!]+)/y;
const VARIABLE = /\$(?:(HOME|XDG_CONFIG_HOME)\b|\{(HOME|XDG_CONFIG_HOME)\})/g;

/** `undefined` if the text has a `$` that is not one of the two variables. */
function expand(text: string): string | undefined {
  if (text.replace(VARIABLE, '').includes('$')) return undefined;
  return text.replace(
    VARIABLE,
    (_, bare?: string, braced?: string) => process.env[bare ?? braced ?? ''] ?? '',
  );
}

/** The words of a simple command as the shell would pass them, or `undefined` for anything more. */
function shellWords(command: string): string[] | undefined {
  const words: string[] = [];
  let startsWord = true;
  for (PART.lastIndex = 0; PART.lastIndex < command.length;) {
    const match = PART.exec(command);
    if (!match) return undefined;
    const [, blanks, single, double, escaped, variable, plain] = match;
    if (!blanks) {
      const literal = startsWord && plain ? expandHome(plain) : plain;
      const part = single ?? escaped ?? literal ?? expand(double ?? variable ?? '');
      if (part === undefined || (startsWord && literal?.startsWith('~'))) return undefined;
      words.push(startsWord ? part : `${words.pop()}${part}`);
    }
    startsWord = blanks !== undefined;
  }
  return words;
}

function withConfig(program: BuiltInStatus['program'], flags: string[]): BuiltInStatus | undefined {
  const [flag, value, ...rest] = flags;
  if (flag === undefined) return { program };
  const isSeparate = (flag === '-c' || flag === '--config') && rest.length === 0;
  const path = value === undefined ? /^(?:--config=|-c)(.+)/.exec(flag)?.[1] : isSeparate && value;
  // i3status expands a `~` that the shell has left.
  return path ? { program, configPath: resolve(expandHome(path)) } : undefined;
}

/** Recognises a `status_command` that is plain `i3status` or `lintel status`, which need no process. */
export function builtInStatus(command: string): BuiltInStatus | undefined {
  const words = shellWords(command.trim()) ?? [];
  const [path = '', ...rest] = words[0] === 'exec' ? words.slice(1) : words;
  if (path.includes('=')) return undefined;
  if (basename(path) === 'i3status') return withConfig('i3status', rest);
  if (basename(path) === 'lintel' && rest[0] === 'status') return withConfig('lintel', rest.slice(1));
  return undefined;
}
