import type { DesktopEntry } from '../../system/icons/desktop-entries';

/** The kernel cuts a process's name to this length. */
const PROCESS_NAME_LENGTH = 15;
/** Last parts of ids such as `org.telegram.desktop`, which name no program. */
const VAGUE_WORDS = new Set(['app', 'application', 'client', 'desktop', 'main']);

/** The two halves of `WM_CLASS`. */
export interface WindowClass {
  instance: string;
  className: string;
}

type Rule = [field: (entry: DesktopEntry) => string | undefined, wanted: string];

const byId = ({ id }: DesktopEntry): string => id;
const byWindowClass = ({ windowClass }: DesktopEntry): string | undefined => windowClass;
const byExecutable = ({ executable }: DesktopEntry): string | undefined => executable;

/** The program's name within `org.mozilla.firefox`, or Snap's `firefox_firefox`. */
function byShortId({ id }: DesktopEntry): string | undefined {
  const parts = id.split(/[._]/);
  return parts.length > 1 ? parts.findLast((part) => !VAGUE_WORDS.has(part)) : undefined;
}

export function entryOfWindow(
  entries: readonly DesktopEntry[],
  names: WindowClass,
): DesktopEntry | undefined {
  const [instance, className] = [names.instance.toLowerCase(), names.className.toLowerCase()];
  // A web app shares its class with the browser, and has an instance of its own.
  const claims = (name: string): Rule[] => [
    [(entry) => (entry.id === name ? entry.windowClass : undefined), name],
    [byWindowClass, name],
  ];
  const guesses = (name: string): Rule[] =>
    [byId, byShortId, byExecutable].map((field) => [field, name.replaceAll(' ', '-')]);
  return firstMatch(entries, [
    ...claims(instance),
    ...claims(className),
    ...guesses(className),
    ...guesses(instance),
  ]);
}

export function entryOfExecutable(
  entries: readonly DesktopEntry[],
  executable: string,
): DesktopEntry | undefined {
  const name = executable.toLowerCase();
  const byCutName = (entry: DesktopEntry): string | undefined =>
    entry.executable?.slice(0, PROCESS_NAME_LENGTH);
  return firstMatch(
    entries,
    [byId, byExecutable, byCutName, byWindowClass, byShortId].map((field) => [field, name]),
  );
}

function firstMatch(entries: readonly DesktopEntry[], rules: readonly Rule[]): DesktopEntry | undefined {
  for (const [field, wanted] of rules) {
    const entry = wanted === '' ? undefined : entries.find((each) => field(each) === wanted);
    if (entry) return entry;
  }
  return undefined;
}
