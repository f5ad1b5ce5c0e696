import { Button, type Click } from '../../blocks/block';
import { focusWorkspaceCommand } from '../../i3/commands';
import type { Workspace } from '../../i3/protocol';
import type { PlacedBar } from '../context';
import type { ButtonAction } from './contract';
import type { Settings } from './settings';
import { neighbour, workspaceViews } from './workspaces';

const STEP_BY_BUTTON: Record<number, 1 | -1> = {
  [Button.scrollUp]: -1,
  [Button.scrollLeft]: -1,
  [Button.scrollDown]: 1,
  [Button.scrollRight]: 1,
};

/** A press on a block, as i3bar would report it. */
export function clickOf(
  { button, modifiers, x, y, block }: ButtonAction,
  { bounds, output }: PlacedBar,
): Click {
  return {
    button,
    modifiers,
    x: bounds.x + x,
    y: bounds.y + y,
    relative_x: x - (block?.x ?? 0),
    relative_y: y,
    output_x: x,
    output_y: bounds.y - output.rect.y + y,
    width: block?.width,
    height: bounds.height,
  };
}

/** The i3 command for a button that no block took. As in i3bar, a `bindsym` replaces the built-in behaviour. */
export function commandFor(
  action: ButtonAction,
  output: string,
  settings: Settings,
  workspaces: readonly Workspace[],
): string | undefined {
  const binding = settings.bindings.find(
    ({ input_code, release = false }) => input_code === action.button && release === action.released,
  );
  if (binding || action.released) return binding?.command;

  const step = STEP_BY_BUTTON[action.button];
  // The name is looked up, not trusted: the page can focus only what has a button.
  const target = step
    ? neighbour(workspaces, output, step)
    : workspaceViews(workspaces, output, settings).find(
        ({ name }) => action.button === Button.left && name === action.workspace,
      );
  return (
    target && focusWorkspaceCommand(target.name, workspaces.find(({ name }) => name === target.name)?.id)
  );
}
