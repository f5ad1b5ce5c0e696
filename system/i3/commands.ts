/**
 * The command that focuses exactly this workspace. Quoted, a name such as `next` or `x;exec y` is only a name;
 * and a click on the focused workspace must not jump back to the previous one.
 */
export function focusWorkspaceCommand(name: string, id: number | undefined): string {
  // A name whose bytes were not UTF-8 cannot be written back: i3 would make a new workspace of it.
  if (id !== undefined && name.includes('\ufffd')) return `[con_id=${id}] focus`;
  return `workspace --no-auto-back-and-forth "${name.replaceAll(/["\\]/g, '\\$&')}"`;
}
