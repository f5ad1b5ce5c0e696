// The modules cpu, memory, fs and temperature.
import { readFormat, type Elements } from './format';
import { clamp, firstOf, space, value, wholeNumber, type Content, type Item } from './items';
import { readLabel, type Source, type Tokens } from './label';
import { atLeast, blockOf, moduleOf, NO_MODULE, readInterval, templateOf, type Module } from './module';
import { readProgressBar, readRamp } from './pictures';

const MAX_MOUNTS = 32;

/** `format-warn` takes over while `condition` holds, if it is set. */
function withWarning(source: Source, condition: string, usual: Item[], elements: Elements): Item[] {
  if (!source.section.has('format-warn')) return usual;
  return firstOf([[condition, readFormat(source, 'format-warn', '', elements)]], usual);
}

function labels(source: Source, fallback: string, tokens: Tokens, ...keys: string[]): Elements {
  return Object.fromEntries(keys.map((key) => [key, () => readLabel(source, key, fallback, tokens)]));
}

function eachCore(items: Item[], between: Item[]): Content {
  return {
    items: [
      {
        parts: [
          ['each core', items],
          ['between', between],
        ],
      },
    ],
  };
}

export function readCpu(source: Source): Module {
  const { section } = source;
  const warnAt = section.number('warn-percentage') ?? 80;
  const tokens: Tokens = (name) => {
    if (name === 'percentage') return wholeNumber(name);
    if (name === 'percentage-sum') return wholeNumber('sum');
    if (name === 'percentage-cores') return eachCore(value('core digits=0').items, [' ']);
    const [, core] = /^percentage-core([1-9]\d{0,3})$/.exec(name) ?? [];
    return core === undefined ? undefined : wholeNumber(`cpu${Number(core) - 1}`);
  };
  const elements: Elements = {
    ...labels(source, '%percentage%%', tokens, 'label', 'label-warn'),
    'bar-load': (key) => readProgressBar(source, key, 'percentage'),
    'ramp-load': (key) => readRamp(source, key, 'percentage', [0, warnAt]),
    'ramp-coreload': (key) =>
      eachCore(
        readRamp(source, key, 'core', [0, warnAt]).items,
        space(section.length(`${key}-spacing`) ?? { amount: 1, unit: 'spaces' }),
      ),
  };
  const usual = readFormat(source, 'format', '<label>', elements);
  const format = templateOf(source, withWarning(source, atLeast('percentage', warnAt), usual, elements));
  return moduleOf(blockOf(source, 'cpu_usage', { interval: readInterval(source, 1), format }));
}

const MEMORY_SIZES = {
  used: 'used',
  free: 'available',
  total: 'total',
  swap_used: 'swap_used',
  swap_free: 'swap_free',
  swap_total: 'swap_total',
};
const MEMORY_SHARES = {
  used: 'percentage_used',
  free: 'percentage_available',
  swap_used: 'percentage_swap_used',
  swap_free: 'percentage_swap_free',
};

export function readMemory(source: Source): Module {
  const warnAt = source.section.number('warn-percentage') ?? 90;
  const tokens: Record<string, Content> = {};
  for (const [token, name] of Object.entries(MEMORY_SIZES)) {
    const [large, small] = [value(`${name} unit=GiB digits=2`), value(`${name} unit=MiB digits=0`)];
    tokens[`gb_${token}`] = large;
    tokens[`mb_${token}`] = small;
    tokens[token] = { items: firstOf([[`${name} >= 1GiB`, large.items]], small.items) };
  }
  const elements = { ...labels(source, '%percentage_used%%', tokens, 'label', 'label-warn') };
  for (const [token, name] of Object.entries(MEMORY_SHARES)) {
    const tag = token.replace('_', '-');
    tokens[`percentage_${token}`] = wholeNumber(name);
    elements[`bar-${tag}`] = (key) => readProgressBar(source, key, name);
    elements[`ramp-${tag}`] = (key) => readRamp(source, key, name, [0, warnAt]);
  }
  const usual = readFormat(source, 'format', '<label>', elements);
  const format = templateOf(source, withWarning(source, atLeast('percentage_used', warnAt), usual, elements));
  return moduleOf(blockOf(source, 'memory', { interval: readInterval(source, 1), format }));
}

/** Each mount point is a block. */
export function readFilesystems(source: Source): Module {
  const { section } = source;
  const mounts = section.has('mount-0')
    ? section.list('mount').filter((path) => path.startsWith('/'))
    : ['/'];
  if (mounts.length === 0) {
    section.warn('mount-0', `the module ${source.name} is left out: mount-0 must be a mount point`);
    return NO_MODULE;
  }
  if (mounts.length > MAX_MOUNTS)
    section.warn(`mount-${MAX_MOUNTS}`, `only ${MAX_MOUNTS} mount points are shown`);
  const warnAt = section.number('warn-percentage') ?? 90;
  const digits = section.flag('fixed-values') ? 2 : 0;
  const spacing = space(section.length('spacing') ?? { amount: 2, unit: 'spaces' });
  const blocks = mounts.slice(0, MAX_MOUNTS).map((path, at) => {
    const mountpoint = { items: [path] };
    const tokens = {
      mountpoint,
      type: value('filesystem'),
      fsname: value('device'),
      percentage_free: wholeNumber('percentage_left'),
      percentage_used: wholeNumber('percentage_full'),
      total: value(`total digits=${digits}`),
      free: value(`avail digits=${digits}`),
      used: value(`used digits=${digits}`),
    };
    const elements: Elements = {
      ...labels(source, '%mountpoint% %percentage_free%%', tokens, 'label-mounted', 'label-warn'),
      'bar-used': (key) => readProgressBar(source, key, 'percentage_full'),
      'bar-free': (key) => readProgressBar(source, key, 'percentage_left'),
      'ramp-capacity': (key) => readRamp(source, key, 'percentage_left', [0, warnAt]),
    };
    const usual = readFormat(source, 'format-mounted', '<label-mounted>', elements);
    const missing = labels(source, '%mountpoint% is not mounted', { mountpoint }, 'label-unmounted');
    const unmounted = readFormat(source, 'format-unmounted', '<label-unmounted>', missing);
    const spaced = (items: Item[]): string =>
      templateOf(source, at > 0 && items.length > 0 ? [...spacing, ...items] : items);
    return blockOf(source, 'disk', {
      ...(at > 0 && { name: `${source.name}-${at}`, separator_before: false }),
      path,
      interval: readInterval(source, 30),
      prefix_type: 'custom',
      format: spaced(withWarning(source, atLeast('percentage_full', warnAt), usual, elements)),
      format_not_mounted: section.flag('remove-unmounted') ? '' : spaced(unmounted),
    });
  });
  return moduleOf(...blocks);
}

export function readTemperature(source: Source): Module {
  const { section } = source;
  const [base, warnAt] = [section.number('base-temperature') ?? 0, section.number('warn-temperature') ?? 80];
  const bare = (section.flag('units') ?? true) ? '' : ' bare';
  const tokens = {
    temperature: value(`rounded${bare}`),
    'temperature-c': value(`rounded${bare}`),
    'temperature-f': value(`rounded unit=F${bare}`),
    'temperature-k': value('rounded unit=K bare', bare ? '' : 'K'),
  };
  const elements: Elements = {
    ...labels(source, '%temperature-c%', tokens, 'label', 'label-warn'),
    ramp: (key) => readRamp(source, key, 'rounded', [base, warnAt]),
  };
  const warning = readFormat(source, 'format-warn', '<label-warn>', elements);
  const items = firstOf(
    [[atLeast('rounded', warnAt), warning]],
    readFormat(source, 'format', '<label>', elements),
  );
  const zone = clamp(Math.trunc(section.number('thermal-zone') ?? 0), 0, 10_000);
  const file = section.text('hwmon-path');
  const type = section.text('zone-type');
  const sensor = file ? { path: file } : type ? { zone_type: type } : { zone };
  const options = { ...sensor, interval: readInterval(source, 1), format: templateOf(source, items) };
  return moduleOf(blockOf(source, 'cpu_temperature', options));
}
