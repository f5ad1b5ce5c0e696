import { fitText } from './fit-text';
import { gauge, rampStep, sparkline } from './pictures';
import { padNumber, spellQuantity } from './quantity';
import type { Condition, EachNode, Shape, Template, TemplateNode, ValueNode } from './template';
import { gapOf, type Piece, type Text } from './text';
import { patternedDuration } from './units';
import { amountOf, plainText, type Quantity, type Value } from './value';

const UNKNOWN = '?';

/** What a template is filled from. */
export interface Scope {
  /** `undefined` while there is no reading. */
  value(name: string): Value | undefined;
  /** A value's last readings, oldest first, with `NaN` where there was none. */
  recent(name: string, count: number): readonly number[];
  /** Whether the user's own pieces are Pango markup. */
  isMarkup: boolean;
  /** The count of frames of this length so far. Without it, an animation stays on its first. */
  frame?(frameMs: number): number;
}

export function fill(template: Template, scope: Scope): Text {
  const pieces: Piece[] = [];
  for (const node of template) {
    if (typeof node === 'string') pieces.push(node);
    else pieces.push(...fillNode(node, scope));
  }
  return pieces;
}

function fillNode(node: Exclude<TemplateNode, string>, scope: Scope): Text {
  if ('value' in node) return asText(show(node, scope));
  if ('condition' in node) return fill(holds(node.condition, scope) ? node.children : node.otherwise, scope);
  if ('gap' in node) return [gapOf(node.gap)];
  if ('each' in node) return fillEach(node, scope);
  if ('frames' in node)
    return fill(node.frames[(scope.frame?.(node.frameMs) ?? 0) % node.frames.length] ?? [], scope);
  const text = fill(node.children, scope);
  return [{ marks: node.marks, text: node.fit ? fitText(text, node.fit, scope.isMarkup) : text }];
}

function fillEach({ each, children, between }: EachNode, scope: Scope): Text {
  const whole = scope.value(each);
  if (!whole || !('amount' in whole)) return [];
  return (whole.parts ?? []).flatMap((amount, index) => {
    const part: Value = { ...whole, amount, parts: [amount] };
    const value: Scope['value'] = (name) => (name === each ? part : scope.value(name));
    return fill(index > 0 ? [...between, ...children] : children, { ...scope, value });
  });
}

/** A comparison with a value that is not known is false. */
export function holds(condition: Condition, scope: Pick<Scope, 'value'>): boolean {
  if ('not' in condition) return !holds(condition.not, scope);
  if ('join' in condition)
    return condition.parts[condition.join === 'and' ? 'every' : 'some']((part) => holds(part, scope));
  const value = scope.value(condition.value);
  const text = value?.kind === 'text' ? plainText(value.text) : undefined;
  if (!condition.comparison) return text === undefined ? Boolean(amountOf(value)) : text !== '';
  const { comparison, operand } = condition;
  const actual = typeof operand === 'string' ? text : amountOf(value);
  if (actual === undefined || actual === null) return false;
  switch (comparison) {
    case '<':
      return actual < operand;
    case '<=':
      return actual <= operand;
    case '>':
      return actual > operand;
    case '>=':
      return actual >= operand;
    case '==':
      return actual === operand;
    case '!=':
      return actual !== operand;
    case 'contains':
      return String(actual).includes(String(operand));
  }
}

function asText(shown: string | Text): Text {
  return typeof shown === 'string' ? [{ outside: shown }] : shown;
}

function show({ value: name, shape = {} }: ValueNode, scope: Scope): string | Text {
  const value = scope.value(name);
  if (!value) return UNKNOWN;
  const picture = pictureOf(name, value, shape, scope);
  const spelled = picture ?? spellValue(value, shape);
  const isNumber = !picture && 'amount' in value;
  const isPadded = shape.width !== undefined && (shape.align !== undefined || !isNumber);
  if (!isPadded && (shape.cut ?? shape.keep) === undefined) return spelled;
  return fitText(
    asText(spelled),
    { ...shape, zeros: false, width: isPadded ? shape.width : 0 },
    scope.isMarkup,
  );
}

function pictureOf(name: string, value: Value, shape: Shape, scope: Scope): Text | undefined {
  if (shape.sparkline) return [sparkline(value, shape, scope.recent(name, shape.sparkline))];
  if (shape.ramp) return [rampStep(value, shape, shape.ramp) ?? UNKNOWN];
  return shape.gauge ? (gauge(value, shape, shape.gauge) ?? [UNKNOWN]) : undefined;
}

function spellValue(value: Value, shape: Shape): string | Text {
  if (value.kind === 'flag') return value.isOn ? 'yes' : 'no';
  // With `align`, the width is that of the whole text.
  const style = shape.align ? { ...shape, width: 0 } : shape;
  if (value.kind !== 'text') return spellNumber(value, style);
  const amount = (shape.digits ?? shape.zeros ?? shape.bare) === undefined ? null : amountOf(value);
  return amount === null ? value.text : spellQuantity(amount, 'number', style);
}

function spellNumber(value: Quantity, shape: Shape): string | Text {
  const { kind, style, text } = value;
  const amount = amountOf(value);
  if (shape.pattern !== undefined && amount !== null)
    return padNumber(patternedDuration(amount, shape.pattern), shape);
  // Without a unit, a duration has several numbers, so the width is that of them all.
  if (kind === 'seconds' && shape.width && (shape.unit ?? style?.unit ?? shape.bare) === undefined) {
    const whole = spellNumber(value, {});
    return typeof whole === 'string' && whole !== '' ? padNumber(whole, shape) : whole;
  }
  const isShaped = (shape.unit ?? shape.digits ?? shape.zeros ?? shape.bare) !== undefined || !!shape.width;
  if (text !== undefined && (!isShaped || text === '')) return text;
  if (amount === null) return padNumber(UNKNOWN, { width: shape.width });
  return spellQuantity(amount, kind, isShaped ? { ...style, width: 0, ...shape } : style);
}
