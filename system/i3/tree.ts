import type { Container } from './protocol';

export function findIn(container: Container, test: (container: Container) => boolean): Container | undefined {
  if (test(container)) return container;
  for (const child of [...container.nodes, ...container.floating_nodes]) {
    const found = findIn(child, test);
    if (found) return found;
  }
  return undefined;
}

/** The fullscreen container that hides the rest of a workspace. */
export function fullscreenOver(workspace: Container, tree: Container): Container | undefined {
  return (
    findIn(tree, ({ fullscreen_mode }) => fullscreen_mode === 2) ??
    findIn(workspace, ({ type, fullscreen_mode }) => type !== 'workspace' && fullscreen_mode === 1)
  );
}

export function workspaceOf(id: number, tree: Container): Container | undefined {
  return findIn(tree, (each) => each.type === 'workspace' && !!findIn(each, (child) => child.id === id));
}
