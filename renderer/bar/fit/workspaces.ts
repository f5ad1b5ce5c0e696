import { levelDown } from './plan';

/** Enough for a number or the first letters, and an ellipsis. */
const LEAST_NAME_EM = 2.5;
// These three are as in `workspaces.css`.
const LEAST_LABEL_EM = 2;
const SHRUNK_PADDING_PX = 8;
const EDGE_MARK_EM = 1.5;

/** Shrinks the other buttons around the current one. If that is not enough, scrolls to it and marks the cut edges. */
export function fitWorkspaces(bar: HTMLElement, em: number): void {
  const list = bar.querySelector<HTMLElement>('.workspaces');
  if (!list) return;
  releaseWorkspaces(bar);
  const buttons = [...list.querySelectorAll<HTMLElement>('.workspace')];
  const current =
    buttons.find(({ dataset }) => dataset['state'] === 'focused') ??
    buttons.find(({ dataset }) => dataset['state'] === 'visible');
  const others = buttons.filter((button) => button !== current);
  shrink(others, list.scrollWidth - list.clientWidth, em);
  if (current) list.scrollLeft = current.offsetLeft - (list.clientWidth - current.offsetWidth) / 2;
  markCutEdges(list, buttons, em);
}

export function releaseWorkspaces(bar: HTMLElement): void {
  for (const button of bar.querySelectorAll<HTMLElement>('.workspace[data-shrunk]')) {
    button.style.removeProperty('--fitted-width');
    delete button.dataset['shrunk'];
    delete button.dataset['tooltip'];
  }
  for (const mark of ['data-cut-left', 'data-cut-right'])
    bar.querySelector('.workspaces')?.removeAttribute(mark);
}

function shrink(buttons: readonly HTMLElement[], excess: number, em: number): void {
  const widthsOf = (part: string): number[] =>
    buttons.map((button) => button.querySelector(part)?.getBoundingClientRect().width ?? 0);
  const [labels, names] = [widthsOf(':scope > *'), widthsOf(':scope > * > span')];
  const floors = names.map((name) =>
    Math.ceil(Math.max(LEAST_LABEL_EM * em, Math.min(name, LEAST_NAME_EM * em) + SHRUNK_PADDING_PX)),
  );
  const widths = levelDown(labels, floors, excess);
  for (const [index, button] of buttons.entries()) {
    const width = widths[index] ?? 0;
    if (width >= (labels[index] ?? 0)) continue;
    button.toggleAttribute('data-shrunk', true);
    button.style.setProperty('--fitted-width', `${width}px`);
    // A list of windows has the whole name already.
    const isCut = width - SHRUNK_PADDING_PX < (names[index] ?? 0);
    if (isCut && !('windows' in button.dataset)) button.dataset['tooltip'] = button.ariaLabel ?? '';
  }
}

function markCutEdges(list: HTMLElement, buttons: readonly HTMLElement[], em: number): void {
  const { left, right } = list.getBoundingClientRect();
  const urgent = buttons
    .filter(({ dataset }) => 'urgent' in dataset)
    .map((each) => each.getBoundingClientRect());
  const kindOf = (isUrgent: boolean): string => (isUrgent ? 'urgent' : 'plain');
  // What a mark covers is out of sight too.
  const mark = EDGE_MARK_EM * em;
  const beyondRight = list.scrollWidth - list.clientWidth - list.scrollLeft;
  if (list.scrollLeft > 1) list.dataset['cutLeft'] = kindOf(urgent.some((box) => box.left < left + mark));
  if (beyondRight > 1) list.dataset['cutRight'] = kindOf(urgent.some((box) => box.right > right - mark));
}
