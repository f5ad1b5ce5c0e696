/**
 * The command that focuses exactly this workspace. Quoted, a name such as `next` or `x;exec y` is only a name;
 * and a click on the focused workspace must not jump back to the previous one.
 */
export function focusWorkspaceCommand(name: string): string {
  return `workspace --no-auto-back-and-forth "${name.replaceAll(/["\\]/g, '\\$&')}"`;
}
