import type { WrittenOptions } from '../blocks/options';
import { lookUp } from '../system/data/look-up';
import { parseFormat } from '../format/parse';
import { FormatError, nodesOf, type Template, type Vocabulary } from '../format/template';
import type { ValueKind } from '../format/value';
import { faultOfBarButtons } from './bar-buttons';
import { placeholderFaults } from './placeholders';
import { formatFault, quote, type Problems } from './problems';

type ValueKinds = Readonly<Record<string, ValueKind>>;

/** What bspwm says of the focused workspace and window. */
export const TRAITS = [
  'tiled',
  'monocle',
  'fullscreen',
  'floating',
  'pseudo_tiled',
  'sticky',
  'private',
  'locked',
  'marked',
];

const OUTPUT_VALUES: ValueKinds = {
  output: 'text',
  dimmed: 'flag',
  ...Object.fromEntries(TRAITS.map((name) => [name, 'flag'])),
};
const LABEL_VALUES = {
  name: 'text',
  number: 'number',
  position: 'number',
  button: 'number',
  windows: 'number',
  focused: 'flag',
  visible: 'flag',
  urgent: 'flag',
  empty: 'flag',
  ...OUTPUT_VALUES,
} as const;
const BUTTON_VALUES = { ...LABEL_VALUES, label: 'text', icons: 'text' } as const;
const TITLE_VALUES = { title: 'text', class: 'text', instance: 'text', icon: 'text' } as const;

/** The values that the formats of each option may use. */
const VALUES_BY_OPTION = {
  workspace_labels: LABEL_VALUES,
  workspace_format: BUTTON_VALUES,
  workspace_format_focused: BUTTON_VALUES,
  workspace_format_visible: BUTTON_VALUES,
  workspace_format_urgent: BUTTON_VALUES,
  workspace_format_empty: BUTTON_VALUES,
  workspace_separator: {},
  workspace_output_start: OUTPUT_VALUES,
  workspace_output_end: OUTPUT_VALUES,
  mode_format: { mode: 'text' },
  title_format: TITLE_VALUES,
  title_format_empty: {},
  title_variables: TITLE_VALUES,
} as const satisfies Record<string, ValueKinds>;

export type BarFormatOption = keyof typeof VALUES_BY_OPTION;

function vocabularyFor(option: BarFormatOption): Vocabulary {
  const kinds: ValueKinds = VALUES_BY_OPTION[option];
  const names = Object.keys(kinds);
  return {
    names,
    placeholderAt: (text, at) => names.find((name) => text.startsWith(name, at)),
    describe(name) {
      const kind = lookUp(kinds, name);
      return kind && { kind, hasMax: false };
    },
  };
}

/** Compiles a format of the workspaces, the mode or the title. Throws a `FormatError`. */
export function parseBarFormat(option: BarFormatOption, format: string): Template {
  return parseFormat(format, vocabularyFor(option), option);
}

/** Reports what is wrong in those formats, each at the line of its option. */
export function checkWorkspaceFormats(
  bar: WrittenOptions,
  lineOf: (option: string) => number,
  problems: Problems,
): void {
  const check = (option: BarFormatOption, subject: string, format: string): void => {
    try {
      const template = parseBarFormat(option, format);
      for (const fault of placeholderFaults(template, vocabularyFor(option)))
        problems.ignore(lineOf(option), `${subject} ${fault}`);
      for (const node of nodesOf(template)) {
        if (!('buttons' in node)) continue;
        const fault = faultOfBarButtons(node.buttons ?? {});
        if (!option.startsWith('title_format'))
          problems.warn(
            lineOf(option),
            `${subject} binds a mouse button, which works only in a block or the title`,
          );
        else if (fault) problems.error(lineOf(option), `${subject} ${fault}`);
      }
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      problems.error(lineOf(option), `${subject} ${formatFault(error)}`);
    }
  };
  for (const option of Object.keys(VALUES_BY_OPTION) as BarFormatOption[]) {
    const written = bar[option] ?? {};
    if (typeof written === 'string') check(option, option, written);
    else {
      for (const [key, label] of Object.entries(written))
        check(
          option,
          `the ${option === 'title_variables' ? 'format' : 'label'} for ${quote(key)} in ${option}`,
          String(label),
        );
    }
  }
}
