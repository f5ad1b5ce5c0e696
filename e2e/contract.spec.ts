import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMON_ACTIONS } from '../blocks/buttons';
import { COMMON_STATES, commonOptions, stateFlagsOf, stateOptions } from '../blocks/common-options';
import { blockTypes } from '../blocks/registry';
import { COMMANDS, COMMON_FLAGS } from '../cli/definition';
import { packageRoot } from '../system/package-root';
import { actionSynopsis } from '../config/arguments';
import { alertOptions, barOptions } from '../config/bar-options';
import { startPulseAudio } from './testbed';
import { stageDesktopReadings } from './desktop/readings';
import { definitionSchema } from '../collectors/user/runner/check';
import { expect, test } from './fixtures';
import { stageServiceReadings } from './services/readings';
import { stageSoundReadings } from './sound/readings';

const read = (path) => readFileSync(join(packageRoot(), path), 'utf8');

const flagLines = (prefix, flags) =>
  flags.flatMap(({ name, short, choices = [] }) => [
    `${prefix} --${name}`,
    ...(short ? [`${prefix} -${short}`] : []),
    ...choices.map((choice) => `${prefix} --${name} ${choice}`),
  ]);

const optionLines = (prefix, specs) =>
  Object.entries<any>(specs).flatMap(
    ([name, { kind, choices = { lengths: ['integer', kind], numbers: ['number', kind] }[kind] ?? [kind] }]) =>
      choices.map((choice) => `${prefix} ${name}: ${choice}`),
  );

function fieldLines(path, value) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldLines(`${path}[]`, item));
  if (value === null || typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([name, field]) => fieldLines(`${path}.${name}`, field));
}

/** The variables and class names that the manual offers and a style sheet or component really has. */
function styleLines() {
  const files = readdirSync(join(packageRoot(), 'renderer'), { recursive: true, encoding: 'utf8' });
  const source = files
    .flatMap((file) => (/\.(css|tsx)$/.test(file) ? read(`renderer/${file}`) : []))
    .join('\n');
  return [...read('docs/theming.md').matchAll(/`(--[\w-]+|\.[\w-]+|data-[\w-]+)`/g)].map(([, name]) =>
    new RegExp(`${name.replace('.', '[."]')}(?![\\w-])`).test(source)
      ? `style ${name}`
      : `style ${name} is not in the renderer`,
  );
}

/** Every member of the types that users' blocks are written against, and the fields that the runner takes. */
function blockApiLines() {
  const types = read('blocks/user/lintel.d.ts').replace(/\/\*\*[^]*?\*\/|\/\/.*/g, '');
  const members = [
    ...types.matchAll(/^export (?:type|interface|function) (\w+)([^]*?)(?=^(?:export|type) |$(?![^]))/gm),
  ].flatMap(([, name, body]) => [
    `api ${name}`,
    ...[...body.matchAll(/(?:^ +|[{;] )(\w+)\??[:(<]|'(\w+)'/gm)].map(
      ([, member, word]) => `api ${name} ${member ?? `'${word}'`}`,
    ),
  ]);
  return [...members, ...Object.keys(definitionSchema.entries).map((name) => `api Definition ${name}`)];
}

/** A snapshot in which every reading is there. */
async function fullSnapshot(session, desktop) {
  const machine = join(session.home, 'machine');
  for (const sample of ['two-batteries', 'sensor-order']) {
    cpSync(join(packageRoot(), 'collectors/testing/machines', sample), machine, { recursive: true });
  }
  session.write('machine/sys/class/backlight/panel/brightness', '4');
  session.write('machine/sys/class/backlight/panel/max_brightness', '10');
  session.write('machine/sys/class/hwmon/hwmon9/name', 'thinkpad');
  session.write('machine/sys/class/hwmon/hwmon9/fan1_input', '2100');
  session.write('machine/proc/net/dev', `\n\n  eth0: ${'1 '.repeat(16)}\n`);
  session.write('machine/proc/net/if_inet6', '20010db8000000000000000000000001 02 40 00 80 eth0\n');
  session.write('machine/sys/class/net/eth0/operstate', 'up');
  await stageDesktopReadings(session, desktop);
  session.write('machine/proc/self/mountinfo', '1 0 8:1 / / rw - ext4 /dev/sda1 rw\n');
  await stageServiceReadings(session);
  await startPulseAudio(session);
  await stageSoundReadings(session);
  return JSON.parse((await session.lintel('snapshot', '--sysroot', machine)).stdout);
}

test('the product offers exactly what contract.txt lists', async ({ session, desktop }, testInfo) => {
  const offered = [
    ...flagLines('command *', COMMON_FLAGS),
    ...COMMANDS.flatMap(({ name, verbs = [], flags }) => [
      `command ${name}`,
      ...verbs.map((verb) => `command ${name} ${verb.name}`),
      ...flagLines(`command ${name}`, flags),
    ]),
    ...optionLines('bar', barOptions),
    ...optionLines('alerts', alertOptions),
    ...optionLines('block *', { ...commonOptions, ...stateOptions(...COMMON_STATES) }),
    ...Object.keys(COMMON_ACTIONS).map((name) => `block * action ${name}`),
    ...Object.entries<any>(blockTypes).flatMap(([type, { options, values, actions = {} }]) => [
      ...optionLines(`block ${type}`, options),
      ...Object.keys(values).flatMap((name) =>
        [`%${name}`, ...(/\w/.test(name) ? [`{${name}}`] : [])].map((form) => `block ${type} ${form}`),
      ),
      ...stateFlagsOf({ values }).map((name) => `block ${type} state ${name}`),
      ...Object.entries<any>(actions).map(
        ([name, { takes }]) => `block ${type} action ${actionSynopsis(name, takes)}`,
      ),
    ]),
    ...fieldLines('snapshot', await fullSnapshot(session, desktop)),
    ...styleLines(),
    ...blockApiLines(),
  ];
  const complete = testInfo.outputPath('contract.txt');
  writeFileSync(complete, `${[...new Set(offered)].sort().join('\n')}\n`);
  const promised = read('e2e/contract.txt').trim().split('\n');

  expect(
    promised.filter((line) => !offered.includes(line)),
    'users rely on these: bring them back',
  ).toEqual([]);
  expect(
    [...new Set(offered)].filter((line) => !promised.includes(line)),
    `add these to contract.txt, as in ${complete}`,
  ).toEqual([]);
});
