import { parseCondition, parseFormat } from '../format/parse';
import {
  childrenOf,
  FormatError,
  namesInCondition,
  namesInTemplate,
  nodesOf,
  type Condition,
  type Template,
} from '../format/template';
import { Button } from './block';
import type { BlockOptions, BlockType } from './block-type';
import { readBindings, type Bindings } from './buttons';
import { optionSpecsOf } from './common-options';
import type { OptionSpecs, WrittenOptions } from './options';
import { vocabularyOf } from './values';

/** The key of a type's `shortFormat` among the templates. No option has this name. */
export const OWN_SHORT_FORMAT = 'short form';

interface Mistake {
  option: string;
  error: FormatError;
}

/** A block's formats, conditions and bindings, each by the name of its option. */
export interface Compiled {
  templates: Record<string, Template>;
  conditions: Record<string, Condition>;
  /** The `click_variables`, each by its own name. */
  variables: Record<string, Template>;
  buttons: Bindings;
  /** By the id of a span. */
  spanButtons: Record<string, Bindings>;
  faults: Mistake[];
  /** Unknown names in braces, which show as typed. */
  slips: Mistake[];
}

export function panelOf(type: BlockType, options: BlockOptions<OptionSpecs>): string | undefined {
  return (type.hasPanel?.(options) ?? true) ? type.panel : undefined;
}

export function mainFormatOf({ options }: BlockType): string {
  return Object.keys(options).find((name) => options[name]?.role === 'format') ?? '';
}

/** What is wrong in an option is left out, and listed in `faults`. */
export function compileBlock(
  type: BlockType,
  written: WrittenOptions,
  options: BlockOptions<OptionSpecs>,
): Compiled {
  const compiled: Compiled = {
    templates: {},
    conditions: {},
    variables: {},
    buttons: {},
    spanButtons: {},
    faults: [],
    slips: [],
  };
  const attempt = (option: string, compile: () => void): void => {
    try {
      compile();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      compiled.faults.push({ option, error });
    }
  };
  const parse = (option: string, format: string): Template => {
    const vocabulary = vocabularyOf(
      type.values,
      (value) => type.hasPlaceholder?.(value, option, options) ?? true,
    );
    return parseFormat(format, vocabulary, option, (error) => compiled.slips.push({ option, error }));
  };
  const addFormat = (name: string, format: string): void => {
    const parsed = parse(name, format);
    compiled.templates[name] = type.rewrite?.(parsed) ?? parsed;
    addSpanButtons(compiled.spanButtons, parsed, {});
  };

  for (const [name, { role }] of Object.entries(optionSpecsOf(type))) {
    const source = options[name];
    if (!role || typeof source !== 'string') continue;
    attempt(name, () => {
      if (role !== 'condition') return addFormat(name, source);
      compiled.conditions[name] = parseCondition(source, vocabularyOf(type.values));
    });
  }
  if (
    type.shortFormat !== undefined &&
    options.format_short === undefined &&
    !(mainFormatOf(type) in written)
  )
    addFormat(OWN_SHORT_FORMAT, type.shortFormat);
  for (const [name, format] of Object.entries(options.click_variables ?? {})) {
    attempt('click_variables', () => {
      if (!/^[A-Za-z_]\w*$/.test(name))
        throw new FormatError('takes names of letters, digits and underscores');
      compiled.variables[name] = parse('click_variables', format);
    });
  }
  attempt('buttons', () => (compiled.buttons = blockButtons(type, options)));
  return compiled;
}

/** A span has the bindings of the spans around it too. */
function addSpanButtons(byId: Compiled['spanButtons'], template: Template, outer: Bindings): void {
  for (const node of template) {
    if (typeof node === 'string') continue;
    if (!('marks' in node)) {
      addSpanButtons(byId, childrenOf(node), outer);
      continue;
    }
    const bindings = { ...outer, ...readBindings(node.buttons ?? {}) };
    if (node.marks.id) byId[node.marks.id] = bindings;
    addSpanButtons(byId, node.children, bindings);
  }
}

function blockButtons(type: BlockType, options: BlockOptions<OptionSpecs>): Bindings {
  const { on_click, on_middle_click, on_right_click, on_scroll_up, on_scroll_down } = options;
  const commands = [on_click, on_middle_click, on_right_click, on_scroll_up, on_scroll_down].flatMap(
    (shell, index) => (shell === undefined ? [] : [[Button.left + index, { shell }] as const]),
  );
  const bindings = {
    ...readBindings(type.buttons ?? {}),
    ...readBindings({ left: options.format_alt === undefined ? undefined : 'toggle_format' }),
    ...Object.fromEntries(commands),
    ...readBindings(options.buttons ?? {}),
  };
  if (!panelOf(type, options) || on_click !== undefined || options.buttons?.['any']) return bindings;
  // The popover takes the left button, or else the right one, if that is free.
  return {
    [Button.left in bindings ? Button.right : Button.left]: { action: 'popover', words: [] },
    ...bindings,
  };
}

/** The values that are used anywhere but in the format `except`. */
export function namesUsed({ templates, conditions, variables }: Compiled, except: string[]): string[] {
  const inFormats = Object.entries(templates).flatMap(([name, template]) =>
    except.includes(name) ? [] : namesInTemplate(template),
  );
  return [
    ...new Set([
      ...inFormats,
      ...Object.values(variables).flatMap(namesInTemplate),
      ...Object.values(conditions).flatMap(namesInCondition),
    ]),
  ];
}

/** How many readings of each value the block's sparklines need. */
export function sparklineLengths({ templates }: Compiled): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const node of Object.values(templates).flatMap(nodesOf)) {
    if ('value' in node && node.shape?.sparkline)
      lengths.set(node.value, Math.max(node.shape.sparkline, lengths.get(node.value) ?? 0));
  }
  return lengths;
}
