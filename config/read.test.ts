import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { OptionSpec, OptionSpecs } from '../blocks/options';
import { blockTypes, type BlockTypeName } from '../blocks/registry';
import { alertOptions, barOptions } from './bar-options';
import { toToml } from './convert';
import { MAX_FILE_BYTES } from './limits';
import { ConfigError } from './problems';
import { blockSpecs } from './settings';
import { errorsOf, read } from './testing/read-text';

const SAMPLES = {
  lintel: '# é\n[bar]\ninterval = 0.5\ncolors = true\n[[block]]\ntype = "time"\nformat = "%H° €"\n',
  i3status: '# é\norder += "load"\nload {\nmax_threshold = 0.5\nseparator = true\nformat = "%1min° €"\n}\n',
  'rs-blocks': '# é\n[time]\nperiod = 0.5\nformat = "%H° €"\n[cpu]\n',
};

const SAVED_AS: Record<string, (text: string) => string | Buffer> = {
  BOM: (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a Latin-1 comment in UTF-8': (text) => Buffer.concat([Buffer.from('# é\n', 'latin1'), Buffer.from(text)]),
  'no-break spaces': (text) => text.replace(/ (\+?=) /g, '\u00a0$1\u202f').replaceAll('\n', '\n\u00a0'),
  'upper case': (text) => text.replace(/^[\w[]+|true|"time"/gm, (word) => word.toUpperCase()),
  'decimal commas': (text) => text.replace('0.5', '0,5'),
  'no last line end': (text) => text.trimEnd(),
};

describe.each(Object.entries(SAMPLES))('%s', (dialect, text) => {
  test.each(Object.entries(SAVED_AS))('reads the same with %s', (_, save) => {
    expect(read(save(text))).toMatchObject({ dialect, config: read(text).config });
  });
});

describe.each([
  ['[bar] # é\n# é\nfont = "%"', 3],
  ['[bar]\noutputs = [ # é\n"a", """\n# %"""]', 4],
  ['[time] # é\nformat = "# %"', 2],
  ['/* é\né */ order += time // é\ntime { format = "# %" } # é', 3],
  ['; é\n[bar/a] ; é\nfont-0 = a ; %', 3],
])('%j', (text, line) => {
  test('may have any bytes in its comments', () => {
    expect(read(Buffer.from(text, 'latin1'))).toEqual(read(text));
  });

  test('is refused with the line that is not UTF-8', () => {
    const message = (at) => [`f:${at}: this line is not UTF-8; save the file as UTF-8`];
    expect(errorsOf(Buffer.from(text.replace('%', 'é'), 'latin1'))).toEqual(message(line));
    expect(errorsOf(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toEqual(message(1));
    expect(errorsOf(text.replace('%', '\uFFFD'))).toEqual([]);
  });
});

test('says which escapes of an i3status file are not UTF-8', () => {
  expect(read('order += time\ntime { format = "\\xc2\\xb0 \\260" }').warnings).toEqual([
    'f:2: \\260 is not UTF-8; write the character itself',
  ]);
});

test('refuses a binary file', () => {
  expect(errorsOf('\x7fELF\x02\0\0')).toEqual(['f:1: this line is not UTF-8; save the file as UTF-8']);
});

test.each([
  [`[bar]\noutputs = ${'['.repeat(50_000)}`, 'f:2: values nest deeper than the limit of 16'],
  [`order += load\n${'a {'.repeat(50_000)}`, 'f:2: sections nest deeper than the limit of 16'],
  [`order = ${'{'.repeat(50_000)}`, 'f:1: lists nest deeper than the limit of 16'],
  ['[time]\n'.repeat(201), 'f: has 201 blocks; the limit is 200'],
  ['[bar]\n' + '?\n'.repeat(150), 'f: and 50 more'],
  ['?\n'.repeat(100_000), 'f: has more than 1000 problems; is it a config?'],
])('has limits (%#)', (text, error) => {
  expect(errorsOf(text).at(-1)).toBe(error);
});

function expectValueOrCleanError(text: string | Buffer) {
  let config;
  try {
    ({ config } = read(text));
  } catch (error) {
    expect(error).toBeInstanceOf(ConfigError);
    expect((error as Error).message).toMatch(/^f:/);
    return;
  }
  expect(read(toToml(config)).config).toEqual(config);
}

const PIECES = [
  ...'{}[]()=,"\'#\\\n\r \t.*+$0é\uFEFF',
  ...`+= /* */ // \${ """ ''' \\x \\777 0,5 -0 1e99 nan 1979-05-27`.split(' '),
  ...'order load disk general format interval type [bar] [[block]] [time] __proto__'.split(' '),
];

test('any bytes give a config or a clean error', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => expectValueOrCleanError(Buffer.from(bytes))),
    { seed: 1, numRuns: 500 },
  );
});

test('any edit of a config gives a clean error, or a config that converts to itself', () => {
  const insertion = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 });
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(SAMPLES)),
      fc.nat(90),
      fc.nat(8),
      insertion,
      (text, at, cut, pieces) =>
        expectValueOrCleanError(text.slice(0, at) + pieces.join('') + text.slice(at + cut)),
    ),
    { seed: 2, numRuns: 4000 },
  );
});

test.each(['[bar]\nfont = ', 'order += load load { format = '])('a full-size file after %j ends', (start) => {
  for (const piece of ['"', '\\', '${', '/*', ' ', '\r', '1', '"""\\', '[ ', 'a ']) {
    expectValueOrCleanError(start + piece.repeat(MAX_FILE_BYTES / piece.length));
  }
});

test('any valid config survives conversion', () => {
  const text = fc
    .string({
      unit: fc.oneof(
        fc.constantFrom(...PIECES, '\x7f', '\u00a0'),
        fc.string({ unit: 'binary', maxLength: 1 }),
      ),
    })
    .map((value) => value.replaceAll('\0', ''));
  const valueOf = ({ kind, role, choices, min, max }: OptionSpec) =>
    ({
      text: () => (role === 'condition' ? fc.constantFrom('state == "bad"', "not state = 'good'") : text),
      icon: () => fc.constantFrom('coffee', '♪', 'CPU'),
      table: () =>
        fc.dictionary(
          fc.constantFrom('left', '9', 'shift+right'),
          text.map((rest) => `run a${rest}`),
          { noNullPrototype: true },
        ),
      path: () => text,
      color: () => fc.stringMatching(/^#[0-9a-fA-F]{6}$/),
      flag: () => fc.boolean(),
      integer: () => fc.integer({ min, max }),
      number: () => fc.double({ min, max, noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      numbers: () => fc.oneof(fc.integer({ min, max }), fc.array(fc.integer({ min, max }))),
      choice: () => fc.constantFrom(...choices!),
      width: () =>
        fc.oneof(
          text.filter((sample) => !/^\d+$/.test(sample)),
          fc.nat(),
        ),
      tables: () =>
        fc.array(
          fc.record(
            {
              label: text.map((rest) => `a${rest}`),
              command: text.map((rest) => `b${rest}`),
              icon: fc.constant('♪'),
            },
            { requiredKeys: ['label', 'command'] },
          ),
        ),
      lengths: () => fc.oneof(fc.integer({ min, max }), fc.constantFrom('70%', '100%-20')),
      list: () => fc.array(text),
    })[kind]();
  // Not every text is a template.
  const template = text.map((words) => words.replace(/[{}]/g, '$&$&'));
  const colors = fc.array(fc.stringMatching(/^#[0-9a-f]{6}$/), { maxLength: 4 });
  const special = {
    gradient: colors,
    title_variables: fc.dictionary(fc.constantFrom('A', 'b_1'), template, { noNullPrototype: true }),
    click_variables: fc.dictionary(fc.constantFrom('A', 'b_1'), template, { noNullPrototype: true }),
    border_colors: colors,
    workspace_labels: fc.dictionary(fc.constantFrom('1', 'web', '*'), template, { noNullPrototype: true }),
  };
  const ownValueOf = (name: string, spec: OptionSpec) =>
    spec.role === 'format' ? template : (special[name] ?? valueOf(spec));
  const optionsOf = (specs: OptionSpecs) =>
    fc.record(
      Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, ownValueOf(name, spec)])),
      {
        requiredKeys: [],
      },
    );
  const block = fc.oneof(
    ...(Object.keys(blockTypes) as BlockTypeName[]).map((type) =>
      fc.record({ type: fc.constant(type), options: optionsOf(blockSpecs(type)) }),
    ),
  );
  const { border_color: _, ...kept } = barOptions;
  const config = fc.record({
    bar: optionsOf(kept),
    alerts: optionsOf(alertOptions),
    blocks: fc.array(block),
  });
  fc.assert(
    fc.property(config, (written) => void expect(read(toToml(written)).config).toEqual(written)),
    { seed: 3, numRuns: 150 },
  );
});
