import type { NumberStyle } from './quantity';
import type { Marks } from './text';
import type { ValueKind } from './value';

/** What every dialect's formats are compiled to. A string is the user's own text. */
export type Template = readonly TemplateNode[];

export type TemplateNode = string | ValueNode | SpanNode | BranchNode | GapNode | EachNode | AnimationNode;

export interface ValueNode {
  value: string;
  shape?: Shape;
}

/** How a text is padded and shortened. */
export interface Fit extends Pick<NumberStyle, 'width' | 'zeros'> {
  align?: 'left' | 'center' | 'right';
  /** The most characters, with the ellipsis. */
  cut?: number;
  /** The most characters, without it. */
  keep?: number;
  ellipsis?: string;
}

/** How a value is shown. `min` and `max` are in its base unit. */
export interface Shape extends NumberStyle, Fit {
  /** How a duration is spelled, such as `%H:%M`. */
  pattern?: string;
  ramp?: readonly string[];
  /** The number of cells. */
  gauge?: number;
  fill?: string;
  empty?: string;
  /** The colours of a gauge's filled cells, each for an equal run of them. */
  colors?: readonly string[];
  /** The number of readings. */
  sparkline?: number;
  min?: number;
  max?: number;
}

export interface SpanNode {
  marks: Marks;
  /** What each mouse button does, as the user wrote it. */
  buttons?: Readonly<Record<string, string>>;
  fit?: Fit;
  children: Template;
}

export interface GapNode {
  gap: number;
}

/** Its children are shown once for each part of a value, such as each core. */
export interface EachNode {
  each: string;
  children: Template;
  between: Template;
}

export interface AnimationNode {
  frames: readonly Template[];
  frameMs: number;
}

export interface BranchNode {
  condition: Condition;
  children: Template;
  otherwise: Template;
}

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=' | 'contains';

export type Condition =
  /** True if the value is on, not zero or not empty. */
  | { value: string; comparison?: undefined }
  | { value: string; comparison: Comparison; operand: number | string }
  | { not: Condition }
  | { join: 'and' | 'or'; parts: readonly Condition[] };

/** The names that a format may use. */
export interface Vocabulary {
  /** For suggestions. */
  names: readonly string[];
  /** The longest name that may follow a `%` and starts at `at`. */
  placeholderAt(format: string, at: number): string | undefined;
  describe(name: string): { kind: ValueKind; hasMax: boolean; hasParts?: boolean } | undefined;
}

/** A mistake in a template, a condition or a binding. For a name that is not known, it has those that are. */
export class FormatError extends Error {
  constructor(
    message: string,
    readonly unknown?: { typed: string; candidates: readonly string[] },
  ) {
    super(message);
  }
}

export function unknownName(what: string, typed: string, candidates: readonly string[]): FormatError {
  return new FormatError(`has the unknown ${what} ${JSON.stringify(typed.slice(0, 60))}`, {
    typed,
    candidates,
  });
}

/** Every node that is not plain text, each before its children. */
export function nodesOf(template: Template): Exclude<TemplateNode, string>[] {
  return template.flatMap((node) => (typeof node === 'string' ? [] : [node, ...nodesOf(childrenOf(node))]));
}

/** All that stands directly within a node, whether it shows or not. */
export function childrenOf(node: Exclude<TemplateNode, string>): Template {
  if ('frames' in node) return node.frames.flat();
  if ('otherwise' in node) return [...node.children, ...node.otherwise];
  if ('between' in node) return [...node.children, ...node.between];
  return 'children' in node ? node.children : [];
}

/** Whether it asks for a width or a gap anywhere. */
export function setsRoom(template: Template): boolean {
  return nodesOf(template).some(
    (node) => 'gap' in node || ('value' in node ? node.shape?.width : 'marks' in node && node.fit?.width),
  );
}

export function namesInTemplate(template: Template): string[] {
  return nodesOf(template).flatMap((node) => {
    if ('value' in node) return node.value;
    if ('each' in node) return node.each;
    return 'condition' in node ? namesInCondition(node.condition) : [];
  });
}

export function namesInCondition(condition: Condition): string[] {
  if ('value' in condition) return [condition.value];
  return 'not' in condition ? namesInCondition(condition.not) : condition.parts.flatMap(namesInCondition);
}
