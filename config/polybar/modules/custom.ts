// The modules text, script and ipc.
import { MAX_BRANCHES } from '../../../format/parse';
import { withNumber } from './commands';
import { readFormat } from './format';
import { firstOf, textValue, type Content, type Item } from './items';
import { readLabel, type Source } from './label';
import { blockOf, moduleOf, NO_MODULE, readButtons, readInterval, templateOf, type Module } from './module';
import { withBarLines } from './writer';

/** Polybar gives a script all the time that it wants. */
const SCRIPT_TIMEOUT_SECONDS = 86_400;
const FAILED = 'state == bad';

function unlessEmpty(buttons: Record<string, string>): Record<string, string> | undefined {
  return Object.keys(buttons).length > 0 ? buttons : undefined;
}

function outputLabel(source: Source): (key: string) => Content {
  return (key) => readLabel(source, key, '%output%', { output: textValue('output') });
}

export function readText(source: Source): Module {
  // Before 3.7, the format was called `content` and had no label.
  const key = source.section.has('content') ? 'content' : 'format';
  source.section.ignore(/^content-/);
  const items = readFormat(source, key, '<label>', { label: (label) => readLabel(source, label) });
  const buttons = unlessEmpty(readButtons(source));
  return moduleOf(blockOf(source, 'text', { text: templateOf(source, items), tooltip: '', buttons }));
}

export function readScript(source: Source): Module {
  const { section, bar } = source;
  const command = section.text('exec') ?? '';
  if (command.trim() === '') {
    section.warn('exec', `the module ${source.name} is left out: it has no exec`);
    return NO_MODULE;
  }
  const isTailed = section.flag('tail');
  // An empty output hides the block, which spares the format its own test.
  const label = (key: string): Content => ({ items: outputLabel(source)(key).items });
  const usual = readFormat(source, 'format', '<label>', { label });
  const hasFail = section.has('format-fail');
  const failed =
    hasFail && readFormat(source, 'format-fail', '', { 'label-fail': outputLabel(source), label });
  const variables = section.keys().filter((key) => key.startsWith('env-'));
  // Polybar waits at least a second after a failure.
  const waitAt = (key: string): number | undefined =>
    section.number(key) === undefined ? undefined : Math.max(readInterval(source, 1, key), 1);
  const withCounter = (text: string): string => withNumber(text, '%counter%', 'BLOCK_RUNS');
  const withVariables = (click: string): string => withCounter(withNumber(click, '%pid%', 'BLOCK_PID'));
  return moduleOf(
    blockOf(source, 'command', {
      command: withCounter(command),
      run_if: section.text('exec-if') || undefined,
      mode: isTailed ? 'persist' : undefined,
      format: 'polybar',
      interval: readInterval(source, isTailed || section.number('interval') === 0 ? 1 : 5),
      interval_fail: waitAt('interval-fail'),
      interval_if: waitAt('interval-if'),
      timeout: isTailed ? undefined : SCRIPT_TIMEOUT_SECONDS,
      environment:
        variables.length > 0
          ? variables.map((key) => `${key.slice(4)}=${section.text(key) ?? ''}`)
          : undefined,
      format_output: withBarLines(templateOf(source, firstOf(failed ? [[FAILED, failed]] : [], usual)), bar),
      hide_when: hasFail ? `not output and not ${FAILED}` : 'not output',
      buttons: { any: 'none', ...readButtons(source, withVariables) },
    }),
  );
}

export function readIpc(source: Source): Module {
  const { section, bar } = source;
  const withPid = (command: string): string => withNumber(command, '%pid%', 'LINTEL_PID');
  const hooks = section.list('hook').slice(0, MAX_BRANCHES).map(withPid);
  const initial = Math.trunc(section.number('initial') ?? 0);
  if (initial > hooks.length) section.warn('initial', `initial is ignored: there are ${hooks.length} hooks`);
  const elements = { label: outputLabel(source), output: () => textValue('output') };
  const cases = hooks.flatMap((_, at): [string, Item[]][] =>
    section.has(`format-${at}`) ? [[`hook == ${at}`, readFormat(source, `format-${at}`, '', elements)]] : [],
  );
  const items = firstOf(cases, readFormat(source, 'format', '<label>', elements));
  const module = moduleOf(
    blockOf(source, 'hooks', {
      hooks,
      initial: initial > 0 && initial <= hooks.length ? initial - 1 : undefined,
      tags: true,
      format: withBarLines(templateOf(source, items), bar),
      buttons: unlessEmpty(readButtons(source, withPid)),
    }),
  );
  return { ...module, bar: { polybar_ipc: true } };
}
