import { Button, type Click } from '../../blocks/block';
import type { PlacedBar } from '../context';
import type { Point, Pointer } from '../display/display';
import type { ButtonAction } from './contract';
import type { Layout } from './layout';
import { neighbour, shownWorkspaces, type ButtonWorkspace } from './workspaces';

/** In i3bar's order. It leaves out Lock. */
const MASK_BY_MODIFIER = { Shift: 1, Control: 4, Mod1: 8, Mod2: 16, Mod3: 32, Mod4: 64, Mod5: 128 };

const STEP_BY_BUTTON: Record<number, 1 | -1> = {
  [Button.scrollUp]: -1,
  [Button.scrollLeft]: -1,
  [Button.scrollDown]: 1,
  [Button.scrollRight]: 1,
};

export function modifiersOf(held: number): string[] {
  return Object.entries(MASK_BY_MODIFIER).flatMap(([name, mask]) => (held & mask ? name : []));
}

/** A press on a block, with the fields of i3bar's click event in their order. */
export function clickOf(
  action: ButtonAction,
  block: NonNullable<ButtonAction['block']>,
  { output }: PlacedBar,
  pointer: Pointer,
  corner: Point,
): Click {
  // The DOM has no name for Mod3.
  const held = action.modifierMask | (pointer.modifierMask & MASK_BY_MODIFIER.Mod3);
  // The pointer may have moved on, so it counts only for a click in a popup, whose corner is not known.
  const { rect, scale = 1 } = output;
  const inUnits = (axis: keyof Point): number =>
    action.inOverflow
      ? pointer[axis]
      : rect[axis] + Math.round((corner[axis] - rect[axis] + action[axis]) / scale);
  const [x, y] = [inUnits('x'), inUnits('y')];
  return {
    button: action.button,
    modifiers: modifiersOf(held),
    x,
    y,
    relative_x: action.x - block.x,
    relative_y: action.y - block.y,
    output_x: x - output.rect.x,
    output_y: y - output.rect.y,
    width: block.width,
    height: block.height,
  };
}

export type Effect = { command: string } | { workspace: ButtonWorkspace };

/** What a button does that no block took. As in i3bar, a `bindsym` replaces the built-in behaviour. */
export function effectOf(action: ButtonAction, output: string, layout: Layout): Effect | undefined {
  const binding = layout.settings.bindings.find(
    ({ input_code, release = false }) => input_code === action.button && release === action.released,
  );
  if (binding) return { command: binding.command };
  const workspace = action.released ? undefined : targetOf(action, output, layout);
  return workspace && { workspace };
}

/** A workspace's button keeps what it does by itself, and the wheel also where no workspace is left to go to. */
export function isTakenByWorkspace(action: ButtonAction, output: string, layout: Layout): boolean {
  if (action.workspace === undefined) return false;
  const scrolls = action.button in STEP_BY_BUTTON && layout.settings.own.workspace_scroll !== 'none';
  return scrolls || effectOf(action, output, layout) !== undefined;
}

function targetOf(
  { button, workspace, workspaceId, block }: ButtonAction,
  output: string,
  { workspaces, areWorkspacesFixed, settings }: Layout,
): ButtonWorkspace | undefined {
  const step = STEP_BY_BUTTON[button];
  const { own } = settings;
  if (step) {
    const scrolls =
      own.workspace_scroll === 'bar' || (own.workspace_scroll === 'buttons' && workspace !== undefined);
    if (!scrolls) return undefined;
    return neighbour(workspaces, output, own.workspace_scroll_reverse ? -step : step, own);
  }
  if (button !== Button.left || block || !own.workspace_click) return undefined;
  if (workspace === undefined)
    return workspaces.find((each) => each.output === output && each.visible && !each.focused);
  // The name is looked up, not trusted: the page can focus only what has a button.
  return shownWorkspaces(workspaces, output, settings, { areWorkspacesFixed }).find(
    ({ name, id }) => name === workspace && (workspaceId ?? id) === id,
  );
}
