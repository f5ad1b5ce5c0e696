import { readFile } from 'node:fs/promises';

/** Values by group and key, from the `[Group]` and `Key=value` files of freedesktop.org. */
export type KeyFile = Map<string, Map<string, string>>;

export function parseKeyFile(text: string): KeyFile {
  const groups: KeyFile = new Map();
  let group: Map<string, string> | undefined;
  for (const line of text.split('\n').map((untrimmed) => untrimmed.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[') && line.endsWith(']')) {
      const name = line.slice(1, -1);
      group = groups.get(name) ?? new Map();
      groups.set(name, group);
    } else if (equals > 0 && !line.startsWith('#')) {
      group?.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
    }
  }
  return groups;
}

/** A missing file has no groups. */
export async function readKeyFile(path: string): Promise<KeyFile> {
  return parseKeyFile(await readFile(path, 'utf8').catch(() => ''));
}
