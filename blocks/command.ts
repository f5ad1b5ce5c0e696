import { defineBlock } from './block-type';
import { option } from './options';
import { fromProtocol, isJsonObject } from './protocol-block';
import type { Text } from '../format/text';

function textFields(output: string): Record<string, unknown> {
  const [full_text, short_text, color, background] = output
    .split(/\r?\n/, 4)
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

export const command = defineBlock({
  title: 'Command',
  summary: "What a script of yours prints, in i3blocks' convention. Exit status 33 makes the block urgent.",
  placeholders: {},
  options: {
    command: option.text('', 'The shell command.'),
    mode: option.choice(
      ['interval', 'once', 'persist'],
      'interval',
      'When it runs: at every interval, once, or all the time with one line per update. The first two also run on a click or a refresh.',
    ),
    format: option.choice(
      ['text', 'json'],
      'text',
      "What it prints: the text, short text, colour and background on a line each, or one block of i3bar's JSON.",
    ),
    format_short: option.text(
      undefined,
      "A fixed text for when the bar is short of room. The script's short text if unset.",
    ),
    label: option.text('', 'Goes before the text, unless that is empty.'),
    timeout: option.number(30, 'Seconds after which a run is ended. A persistent script has no limit.', {
      min: 0.1,
      max: 86_400,
    }),
    environment: option.list([], 'More variables for the command, each as `NAME=value`.'),
  },
  collector: 'command',
  params: ({ command, mode, format, timeout, environment, name, instance, interval }) => ({
    command,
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
  }),
  intervalSeconds: ({ mode }, barSeconds) => (mode === 'interval' ? barSeconds : Infinity),
  render({ output, urgent, failure }, { format, format_short, label }) {
    const block = fromProtocol(format === 'json' ? jsonFields(output) : textFields(output));
    const labelled = (text: Text): Text => (label && text.length > 0 ? [label, ...text] : text);
    return {
      ...block,
      text: labelled(block.text),
      shortText: format_short === undefined ? block.shortText && labelled(block.shortText) : [format_short],
      urgent: urgent || block.urgent,
      state: failure === null ? 'normal' : 'bad',
      tooltip: failure === null ? undefined : `The command ${failure}`,
    };
  },
  click: (click) => click,
});
