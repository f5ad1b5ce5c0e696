import { create } from 'zustand';
import type { Span } from '../../../history/points';

/** What all graphs of the dashboard, or of a popover, share. Each is a time, so that it holds while they move. */
interface Timeline {
  cursorAt?: number;
  /** Where a drag, or a selection by keys, began. */
  anchorAt?: number;
  /** What they are zoomed to. */
  span?: Span;
}

/** A shorter span would hold no more than a sample or two. */
const LEAST_SPAN_MS = 10_000;

export const useTimeline = create<Timeline>(() => ({}));

export function zoomToSelection(): void {
  const { cursorAt, anchorAt } = useTimeline.getState();
  if (cursorAt === undefined || anchorAt === undefined) return;
  const to = Math.ceil(Math.max(cursorAt, anchorAt));
  const from = Math.floor(Math.min(cursorAt, anchorAt, to - LEAST_SPAN_MS));
  useTimeline.setState({ span: { from, to }, anchorAt: undefined });
}

export function zoomOut(): void {
  useTimeline.setState({}, true);
}
