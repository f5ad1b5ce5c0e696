import { readFileSync } from 'node:fs';

/** What Lintel sets for its own processes, and sway for its bar alone. */
const OWN_VARIABLES = [
  'LINTEL_LAUNCH',
  'LINTEL_HISTORY',
  'LINTEL_START_SECONDS',
  'ELECTRON_RUN_AS_NODE',
  'WAYLAND_SOCKET',
];
/** Well under the kernel's limit for one variable, which a text of four-byte characters could reach. */
const MAX_VALUE_LENGTH = 16_384;

export type Variables = Readonly<Record<string, string>>;

/** The fields of i3bar's click event. */
export interface ClickFields {
  button: number;
  modifiers?: string[];
  x?: number;
  y?: number;
  relative_x?: number;
  relative_y?: number;
  width?: number;
  height?: number;
}

let usersEnvironment = process.env;
let offered: { folder: string; variables: Variables } | undefined;

/** From now on, children also find the programs of a folder, after the user's own, with the variables that they need. */
export function offerToChildren(offer: typeof offered): void {
  offered = offer;
}

/**
 * From now on, children get the environment that process `pid` was started with. Electron and GTK add to their own
 * process's, some of it before any of our code runs, and differently in each version.
 */
export function takeEnvironmentFrom(pid: number): void {
  const entries = readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0');
  usersEnvironment = Object.fromEntries(
    entries.map((entry) => entry.split(/=(.*)/s, 2)).filter((parts) => parts.length === 2),
  );
}

/** The user's environment with `variables`, which may hold any outside text. */
export function childEnvironment(variables: Variables): NodeJS.ProcessEnv {
  const environment = { ...usersEnvironment, ...offered?.variables };
  if (offered && environment['PATH']) environment['PATH'] += `:${offered.folder}`;
  for (const name of OWN_VARIABLES) delete environment[name];
  for (const [name, value] of Object.entries(variables)) {
    environment[name] = value.slice(0, MAX_VALUE_LENGTH).replaceAll('\0', '');
  }
  return environment;
}

/** i3blocks' variables for a click. Without one they are set, but empty. */
export function clickVariables(click: ClickFields | undefined): Variables {
  const fields = ['button', 'modifiers', 'x', 'y', 'relative_x', 'relative_y', 'width', 'height'] as const;
  return Object.fromEntries(
    fields.map((field) => [`BLOCK_${field.toUpperCase()}`, String(click?.[field] ?? '')]),
  );
}
