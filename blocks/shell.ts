/** A text as one word of a shell command. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** What `/bin/sh` must run for `shell` to take its place and run the command. */
export function inShell(command: string, shell: string | undefined): string {
  return shell && command.trim() ? `exec ${shellWord(shell)} -c ${shellWord(command)}` : command;
}
