import { flushSync } from 'react-dom';
import type { BlockView } from '../../../electron/bar/contract';
import { SEPARATOR } from '../../look/Powerline';
import { styleOf } from '../../style-of';
import { isOneModule } from '../overflow-rows';
import { useBlocks, useShortTexts } from '../stores';
import { clipAndHide, squeeze, type Plan, type Slot } from './plan';
import { fitWorkspaces, releaseWorkspaces } from './workspaces';

/** A `min_width` that keeps no more than this is there to steady a changing number, and stays. */
const STEADYING_EM = 2;
const LEAST_TEXT_EM = 10;
const LEAST_CLOCK_EM = 24;
const CLOCK_NAME = /^(tz|date)?time$|^(clock|date)$/;
const TIME_OF_DAY = /\d:\d\d/;

/** The ids of the blocks that a bar does not show whole. */
export interface Shortfall {
  clipped: string[];
  hidden: string[];
}

interface SlotElements {
  slot: HTMLElement;
  block: HTMLElement;
  box: HTMLElement;
}

/** By how much the content is wider than the bar. */
export function excessOf(bar: HTMLElement): number {
  const end = bar.querySelector('.bar-right')?.getBoundingClientRect().right ?? 0;
  const { paddingRight, borderRightWidth } = styleOf(bar);
  const excess =
    end +
    Number.parseFloat(paddingRight) +
    Number.parseFloat(borderRightWidth) -
    bar.getBoundingClientRect().right;
  return excess > 0.5 ? excess : 0;
}

export function emOf(bar: HTMLElement): number {
  return Number.parseFloat(styleOf(bar).fontSize);
}

/**
 * Lays the bar out afresh, and takes only as many of these steps as it must: the padding shrinks, the blocks take
 * their short form, the widest are clipped, blocks go behind the overflow button, and the workspaces give way.
 */
export function fit(bar: HTMLElement): Shortfall {
  const whole = { clipped: [], hidden: [] };
  if (bar.dataset['fit']) undo(bar);
  if (!excessOf(bar)) return whole;

  flushSync(() => useShortTexts.setState(true, true));
  const elements = slotsIn(bar);
  for (const step of ['tight', 'short']) {
    bar.dataset['fit'] = step;
    const plan = squeeze(measure(bar, elements), excessOf(bar));
    if (!plan.fits) continue;
    apply(plan, elements);
    return whole;
  }

  const [slots, excess] = [measure(bar, elements), excessOf(bar)];
  bar.toggleAttribute('data-overflowing', true);
  const plan = clipAndHide(slots, excess, excessOf(bar) - excess);
  bar.toggleAttribute('data-overflowing', plan.hidden.includes(true));
  apply(plan, elements);
  markLooseSeparators(bar);
  if (!plan.fits) {
    bar.dataset['fit'] = 'crowded';
    fitWorkspaces(bar, emOf(bar));
  }

  const shortfall: Shortfall = { clipped: [], hidden: [] };
  for (const [index, { slot, block, box }] of elements.entries()) {
    const id = block.dataset['block'] ?? '';
    if (slot.hidden) shortfall.hidden.push(id);
    else if (textWidthIn(box) > (plan.widths[index] ?? Infinity)) {
      shortfall.clipped.push(id);
      // A line of plain text has its clock at the end.
      slot.dataset['clipped'] = slots[index]?.essential && !('essential' in slot.dataset) ? 'start' : 'end';
    }
  }
  return shortfall;
}

function undo(bar: HTMLElement): void {
  delete bar.dataset['fit'];
  delete bar.dataset['spare'];
  delete bar.dataset['overflowing'];
  releaseWorkspaces(bar);
  for (const { slot } of slotsIn(bar)) {
    slot.hidden = false;
    slot.style.removeProperty('--fitted-width');
    delete slot.dataset['clipped'];
    delete slot.dataset['looseSeparator'];
  }
}

function apply({ widths, hidden }: Plan, elements: readonly SlotElements[]): void {
  for (const [index, { slot }] of elements.entries()) {
    slot.hidden = hidden[index] ?? false;
    if (widths[index] !== undefined) slot.style.setProperty('--fitted-width', `${widths[index]}px`);
  }
}

function slotsIn(bar: HTMLElement): SlotElements[] {
  return [...bar.querySelectorAll<HTMLElement>('.slot')].flatMap((slot) => {
    const block = slot.querySelector<HTMLElement>('.block');
    const box = slot.querySelector<HTMLElement>('.block-text');
    return block && box ? { slot, block, box } : [];
  });
}

function measure(bar: HTMLElement, elements: readonly SlotElements[]): Slot[] {
  const em = emOf(bar);
  const clocks = clocksAmong(elements);
  const leastClockWidth = Math.min(LEAST_CLOCK_EM * em, bar.clientWidth / 2 / clocks.length);
  const viewAt = (index: number): BlockView | undefined =>
    useBlocks.getState()[`block:${elements[index]?.block.dataset['block']}`];
  return elements.map((each, index) => {
    const [width, boxWidth, textWidth] = [widthOf(each.slot), widthOf(each.box), textWidthIn(each.box)];
    const essential = clocks.includes(each);
    const snugWidth = Math.min(boxWidth, textWidth + STEADYING_EM * em);
    const leastWidth = Math.min(snugWidth, essential ? leastClockWidth : LEAST_TEXT_EM * em);
    const followsPrevious = isOneModule(viewAt(index - 1), viewAt(index));
    // What takes no room has nothing to gain by going.
    return { width, boxWidth, snugWidth, leastWidth, followsPrevious, essential: essential || width === 0 };
  });
}

/** A status command marks nothing as essential, so its clock is found by name, else by look, else by place. */
function clocksAmong(elements: readonly SlotElements[]): SlotElements[] {
  const marked = elements.filter(({ slot }) => 'essential' in slot.dataset);
  if (marked.length > 0) return marked;
  const clock =
    elements.findLast(({ block }) => CLOCK_NAME.test(block.dataset['name'] ?? '')) ??
    elements.findLast(({ box }) => TIME_OF_DAY.test(box.textContent)) ??
    elements.at(-1);
  return clock ? [clock] : [];
}

/** Marks a row's first shown block if it opens with a separator, half of which has a hidden block's colour. */
function markLooseSeparators(bar: HTMLElement): void {
  for (const row of bar.querySelectorAll<HTMLElement>('.blocks:has(.slot[hidden])')) {
    const first = slotsIn(row).find(({ slot }) => slot.hidden || widthOf(slot) > 0);
    if (!first?.slot.hidden) continue;
    const shown = slotsIn(row).find(({ slot }) => widthOf(slot) > 0);
    shown?.slot.toggleAttribute('data-loose-separator', SEPARATOR.test(shown.box.innerText.charAt(0)));
  }
}

function textWidthIn(box: HTMLElement): number {
  return Math.max(0, ...Array.from(box.querySelectorAll('.block-full, .block-short'), widthOf));
}

function widthOf(element: Element): number {
  return element.getBoundingClientRect().width;
}
