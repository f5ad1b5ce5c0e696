/** What is set for Lintel or by Electron, and would mislead another Electron app. */
const OWN_VARIABLES = ['LINTEL_LAUNCH', 'ELECTRON_RUN_AS_NODE', 'CHROME_DESKTOP'];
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

/** The user's environment with `variables`, which may hold any outside text. */
export function childEnvironment(variables: Variables): NodeJS.ProcessEnv {
  const environment = { ...process.env };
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
