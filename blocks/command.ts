import type { CommandValue } from '../collectors/command';
import { toSpans } from '../format/pango';
import { taggedText } from '../format/tags';
import { startOf } from '../system/data/characters';
import { Button } from './block';
import { defineBlock } from './block-type';
import { INTERVAL_RANGE } from './common-options';
import { option } from './options';
import { fromProtocol, isJsonObject, MAX_TEXT_LENGTH, type ProtocolBlock } from './protocol-block';
import { inShell } from './shell';
import { ANY_NAME } from './values';

function textFields(output: string, lines: number): Record<string, unknown> {
  const [full_text, short_text, color, background] = output
    .split(/\r?\n/, lines)
    .map((line) => line || undefined);
  return { full_text, short_text, color, background };
}

function jsonFields(output: string): Record<string, unknown> {
  if (output.trim() === '') return {};
  let fields: unknown;
  try {
    fields = JSON.parse(output);
  } catch (error) {
    throw new Error(`its output is not JSON: ${(error as Error).message}`, { cause: error });
  }
  if (!isJsonObject(fields)) throw new Error('its output is not a JSON object');
  return fields;
}

const MAX_GRAPHS = 8;
/** A script that ends at once is not started more often than this. */
const MIN_RERUN_SECONDS = 1;
const WAIT_RANGE = { min: MIN_RERUN_SECONDS, max: INTERVAL_RANGE.max };
/** ASCII's "cancel", which stands for the output while `run_if` fails. */
const SKIPPED_LINE = '\x18';

/** `values` are the script's own, from its JSON. */
type Printed = ProtocolBlock & { values: Record<string, unknown> };

const printedByRun = new WeakMap<CommandValue, Printed>();

function read(run: CommandValue, { format }: { format: 'text' | 'json' | 'polybar' }): Printed {
  const known = printedByRun.get(run);
  if (known) return known;
  const output = run.output.startsWith(SKIPPED_LINE) ? '' : run.output;
  const fields = format === 'json' ? jsonFields(output) : textFields(output, format === 'polybar' ? 1 : 4);
  const printed = { ...fromProtocol(fields), values: isJsonObject(fields['values']) ? fields['values'] : {} };
  if (format === 'polybar')
    printed.text = taggedText(startOf(String(fields['full_text'] ?? ''), MAX_TEXT_LENGTH));
  printedByRun.set(run, printed);
  return printed;
}

/** The command's shell takes the first one's place, so that the process is the one that the command alone would have. */
function guarded(condition: string, command: string, shell: string | undefined): string {
  return `(\n${inShell(condition, shell)}\n) </dev/null >/dev/null 2>&1 || { echo ${SKIPPED_LINE}; exit 0; }\n${inShell(command, shell || '/bin/sh')}`;
}

function hasOwnWaits(options: { mode: string; interval_fail?: number; interval_if?: number }): boolean {
  return options.mode !== 'once' && (options.interval_fail ?? options.interval_if) !== undefined;
}

export const command = defineBlock({
  title: 'Command',
  summary: "What a script of yours prints, in i3blocks' convention. Exit status 33 makes the block urgent.",
  options: {
    command: option.text('', 'The shell command.'),
    run_if: option.text(
      undefined,
      'A shell command that must succeed before each start. Otherwise the output is empty.',
    ),
    interval_fail: option.number(
      undefined,
      'Seconds until the next run after one that has failed. `interval` if unset.',
      WAIT_RANGE,
    ),
    interval_if: option.number(undefined, 'The same after `run_if` has failed.', WAIT_RANGE),
    mode: option.choice(
      ['interval', 'once', 'persist'],
      'interval',
      'When it runs: at every interval, once, or all the time with one line per update. The first two also run on a click or a refresh.',
    ),
    format: option.choice(
      ['text', 'json', 'polybar'],
      'text',
      "What it prints: the text, short text, colour and background on a line each; one block of i3bar's JSON; or one line with [polybar's tags](from-polybar.md#tags).",
    ),
    format_output: option.format('%label%output', 'The text on the bar.'),
    format_short: option.format(
      undefined,
      "The text for when the bar is short of room. The script's short text if unset.",
    ),
    history: option.flag(
      false,
      'Gives the block a popover with a graph of each number that the script gives.',
    ),
    label: option.text('', 'Goes before the text, unless that is empty.'),
    timeout: option.number(30, 'Seconds after which a run is ended. A persistent script has no limit.', {
      min: 0.1,
      max: 86_400,
    }),
    environment: option.list([], 'More variables for the command, each as `NAME=value`.'),
  },
  collector: 'command',
  params(options, _used, { shell, interval: barSeconds }) {
    const { command, run_if, mode, format, timeout, environment, name, instance, interval } = options;
    const rerunSeconds = Math.max(interval ?? 0, MIN_RERUN_SECONDS);
    const usualSeconds = mode === 'persist' ? rerunSeconds : (interval ?? barSeconds);
    const hasWaits = hasOwnWaits(options);
    return {
      command: run_if && command.trim() ? guarded(run_if, command, shell) : inShell(command, shell),
      ...((format === 'polybar' || ((run_if || hasWaits) && mode === 'persist')) && {
        rerunMs: 1000 * rerunSeconds,
      }),
      ...(hasWaits && {
        waits: {
          usualMs: 1000 * usualSeconds,
          failedMs: 1000 * (options.interval_fail ?? usualSeconds),
          skippedMs: 1000 * (options.interval_if ?? usualSeconds),
          skippedLine: SKIPPED_LINE,
        },
      }),
      persistent: mode === 'persist',
      json: format === 'json',
      timeoutMs: timeout * 1000,
      variables: {
        BLOCK_NAME: name ?? 'command',
        BLOCK_INSTANCE: instance ?? '',
        BLOCK_INTERVAL: mode === 'interval' ? String(interval ?? '') : mode,
        ...Object.fromEntries(
          environment.map((entry) => [entry.replace(/=.*/s, ''), entry.replace(/^[^=]*=?/, '')]),
        ),
      },
    };
  },
  pacesItself: hasOwnWaits,
  intervalSeconds: ({ mode }, barSeconds) => (mode === 'interval' ? barSeconds : Infinity),
  values: {
    NAME: {
      kind: 'given',
      doc: 'Each number, text or flag in the `values` of its JSON: `{"full_text": "3 new", "values": {"unread": 3}}`.',
      pattern: ANY_NAME,
      units: {},
      all: (run, options) => read(run, options).values,
    },
    output: {
      kind: 'text',
      doc: 'The text that the script gave.',
      get: (run, options) => read(run, options).text,
    },
    label: {
      kind: 'text',
      doc: 'The `label` option; empty while the output is.',
      get: (run, options) => (options.label && read(run, options).text.length > 0 ? [options.label] : []),
    },
  },
  panel: 'custom',
  hasPanel: ({ history }) => history,
  parts(run, options) {
    if (!options.history) return [];
    const { text, values } = read(run, options);
    const numbers = Object.keys(values).filter((name) => typeof values[name] === 'number');
    const graphs = numbers.length > 0 ? numbers.slice(0, MAX_GRAPHS) : ['output'];
    return [
      {
        figure: toSpans(text, true)
          .map((span) => span.text)
          .join(''),
      },
      ...graphs.map((graph) => ({ graph })),
    ];
  },
  present(run, options) {
    const { text: _, values: _values, shortText, ...fields } = read(run, options);
    return {
      ...fields,
      shortText: options.label && shortText?.length ? [options.label, ...shortText] : shortText,
      urgent: run.urgent || fields.urgent,
      state: run.failure === null ? 'normal' : 'bad',
      tooltip: run.failure === null ? undefined : `The command ${run.failure}`,
    };
  },
  variables: ({ pid, runs }) =>
    (runs === undefined ? {} : { BLOCK_PID: `${pid ?? ''}`, BLOCK_RUNS: `${runs}` }) as Record<
      string,
      string
    >,
  actions: {
    click: {
      doc: 'Tells the script of a click.',
      takes: {
        button: option.integer(undefined, 'Its number; that of the button if left out, else 1.', {
          min: 1,
          max: 255,
        }),
      },
      run: ({ args, click }) => ({ act: { ...click, button: args.button ?? click?.button ?? Button.left } }),
    },
  },
  buttons: { any: 'click' },
});
