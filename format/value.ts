import type { NumberStyle, QuantityKind } from './quantity';
import { joinText, type Text } from './text';

/** What a block gives, and a template shapes. A `string` in it is outside text. */
export type Value = Quantity | { kind: 'text'; text: string | Text } | { kind: 'flag'; isOn: boolean };

export interface Quantity {
  kind: QuantityKind;
  /** In the kind's base unit; `null` if it is not known. */
  amount: number | null;
  /** The most that it can be, which ends a ramp or a gauge. */
  max?: number;
  /** What `{each}` goes through. */
  parts?: readonly (number | null)[];
  /** How it is spelled where a template does not say. */
  style?: NumberStyle;
  /** Replaces that spelling, or the `?` of an unknown amount. */
  text?: string | Text;
}

export type ValueKind = Value['kind'];

/** The range of a ramp, gauge or sparkline, for the kinds that have a natural one. */
export const RANGES: Partial<Record<ValueKind, readonly [min: number, max: number]>> = {
  percent: [0, 100],
  celsius: [0, 100],
  dBm: [-90, -20],
  text: [0, 100],
  flag: [0, 1],
};

/** A text counts as the number that it starts with, so that a script's or a file's figure can be used as one. */
export function amountOf(value: Value | undefined): number | null {
  if (value === undefined) return null;
  if (value.kind === 'flag') return Number(value.isOn);
  if (value.kind !== 'text') return Number.isFinite(value.amount) ? value.amount : null;
  const [number] = /^\s*[-+]?\d{1,15}([.,]\d+)?/.exec(plainText(value.text)) ?? [];
  return number === undefined ? null : Number(number.replace(',', '.'));
}

export function plainText(text: string | Text): string {
  return typeof text === 'string' ? text : joinText(text);
}
