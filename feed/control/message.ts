const DOCK_COMMANDS = ['show', 'hide', 'toggle', 'reload', 'dashboard', 'quit'] as const;

/** What only a dock obeys. */
export type DockMessage =
  | { command: (typeof DOCK_COMMANDS)[number] }
  /** Without `isAnywhere`, it is only for a dock that has a bar on the focused output. */
  | { command: 'popover'; block: string; isAnywhere?: boolean };

/** What a status line obeys too. */
export type BlockMessage =
  | { command: 'refresh'; block?: string }
  | { command: 'action'; block: string; action: string; words: readonly string[] };

export type ControlMessage = DockMessage | BlockMessage;

export interface ControlReply {
  error?: string;
  /** It has done what must happen only once, so no other Lintel may be asked. */
  isDone?: boolean;
  /** It has done nothing, since it has no bar on the focused output. */
  isElsewhere?: boolean;
}

export const NO_BAR = 'no bar is running on this display';
export const MAX_MESSAGE_BYTES = 4096;

export function isBlockMessage(message: ControlMessage): message is BlockMessage {
  return message.command === 'refresh' || message.command === 'action';
}

/** Checked by hand, because a schema library would weigh on `lintel status`. Throws if it is no message. */
export function parseMessage(line: string): ControlMessage {
  const { command, block, action, words, isAnywhere } = Object(JSON.parse(line)) as Record<string, unknown>;
  const dockCommand = DOCK_COMMANDS.find((name) => name === command);
  if (dockCommand) return { command: dockCommand };
  if (command === 'popover' && isText(block)) return { command, block, isAnywhere: isAnywhere === true };
  if (command === 'refresh' && (block === undefined || isText(block))) return { command, block };
  if (
    command === 'action' &&
    isText(block) &&
    isText(action) &&
    Array.isArray(words) &&
    words.every(isText)
  ) {
    return { command, block, action, words };
  }
  throw new Error('the running Lintel does not know this message; restart it if it was just updated');
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
