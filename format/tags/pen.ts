import { definedOnly } from '../../system/data/defined-only';
import { MAX_GAP_PIXELS, type Marks } from '../text';
import type { Painted, Tag } from './read';

const PIXELS_PER_POINT = 96 / 72;
const MAX_OPEN_ACTIONS = 32;

/** What the tags so far add up to. They do not nest: each holds until another changes it. */
export interface Pen {
  colors: Partial<Record<Painted, string>>;
  lines: { underline?: boolean; overline?: boolean };
  font: number;
  /** The innermost is the last. */
  actions: readonly { button: string; command: string }[];
}

export const NEW_PEN: Pen = { colors: {}, lines: {}, font: 0, actions: [] };

export function withTag(pen: Pen, tag: Tag): Pen {
  const { colors, lines, actions } = pen;
  if (tag === 'reset') return NEW_PEN;
  if (tag === 'end-action') return { ...pen, actions: actions.slice(0, -1) };
  if (tag === 'reverse')
    return {
      ...pen,
      colors: { ...colors, color: colors.background ?? 'bar', background: colors.color ?? 'text' },
    };
  if ('button' in tag) return { ...pen, actions: [...actions, tag].slice(-MAX_OPEN_ACTIONS) };
  if ('font' in tag) return { ...pen, font: tag.font };
  if ('line' in tag) {
    const isOn = tag.turn === 'over' ? !lines[tag.line] : tag.turn === 'on';
    return { ...pen, lines: { ...lines, [tag.line]: isOn } };
  }
  if ('offset' in tag) return pen;
  return { ...pen, colors: { ...colors, [tag.paint]: tag.color } };
}

/** The pixels by which a tag moves what follows; 0 for most. */
export function offsetOf(tag: Tag, pixelsPerPoint = PIXELS_PER_POINT): number {
  if (typeof tag === 'string' || !('offset' in tag)) return 0;
  const pixels = Math.round(tag.offset * (tag.unit ? pixelsPerPoint : 1));
  return Math.max(-MAX_GAP_PIXELS, Math.min(pixels, MAX_GAP_PIXELS));
}

export function marksOf({ colors, lines, font }: Pen): Marks {
  return definedOnly<Marks>({
    color: colors.color,
    background: colors.background,
    fontNumber: font || undefined,
    topLine: lines.overline ? (colors.overline ?? true) : undefined,
    bottomLine: lines.underline ? (colors.underline ?? true) : undefined,
  });
}

/** The command of each button. */
export function commandsOf({ actions }: Pen): [button: string, command: string][] {
  const filled = actions.filter(({ command }) => command.trim() !== '');
  return [...new Map(filled.map(({ button, command }) => [button, command]))];
}
