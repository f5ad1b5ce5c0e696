import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ok } from '../../collectors/reading';
import { CollectorService } from '../../collectors/service';
import { openSystem } from '../../system/system';
import { SteppedTime } from '../../collectors/testing/stepped-time';
import { Feed } from '../../feed/feed';
import { scratchFolder } from '../../system/shell/testing/processes';
import { SEEDED, soupOf } from '../../feed/statusline/testing/chunks';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';

beforeEach(() => void vi.stubEnv('TZ', 'UTC').stubEnv('LC_ALL', 'C'));
afterEach(() => void vi.unstubAllEnvs());

async function start(when, type, options = {}) {
  const time = new SteppedTime(Date.parse(when));
  const feed = new Feed(new CollectorService({ ...openSystem(), time }), () => {});
  onTestFinished(() => feed.close());
  const [blocks, texts] = [[], []];
  feed.subscribe(([block]) => (blocks.push(block), texts.push(joinText(block.text))));
  feed.setConfig({ bar: {}, alerts: {}, blocks: [{ type, options }] });
  await time.step();
  return { time, blocks, texts };
}

const shown = async (...args) => (await start(...args)).texts[0];

describe('time', () => {
  test('by default a calm date that ticks on the minute', async () => {
    const { time, blocks, texts } = await start('2026-12-21T15:04:30Z', 'time');
    expect(blocks[0]).toMatchObject({ essential: true, panel: 'clock', tooltip: 'Monday 21 December 2026' });
    expect(joinText(blocks[0].shortText)).toBe('15:04');
    await time.step(29_999);
    expect(texts).toEqual(['Mon 21 Dec  15:04']);
    await time.step(1);
    expect(texts).toEqual(['Mon 21 Dec  15:04', 'Mon 21 Dec  15:05']);
    expect(time.wakeUps).toBe(1);
  });

  test.each([
    [{ format: '%T' }, 60],
    [{ format: '%-S' }, 60],
    [{ format: '%%S %R' }, 1],
    [{ format: '%T', interval: 5 }, 12],
  ])('%j ticks %i times a minute', async (options, ticks) => {
    const { time } = await start('2026-12-21T15:04:00Z', 'time', options);
    await time.step(60_000);
    expect(time.wakeUps).toBe(ticks);
  });

  test('after a suspend or a clock set back it is right at once, with no burst and no stall', async () => {
    const { time, texts } = await start('2026-12-21T15:04:30Z', 'time', { format: '%R' });
    await time.jump(3 * 3_600_000);
    await time.jump(-5 * 3_600_000);
    await time.step(30_000);
    expect(texts).toEqual(['15:04', '18:04', '13:04', '13:05']);
  });

  test('every conversion agrees with date', async () => {
    const format = `${[...'aAbBcCdDeFgGhHIjklmMpPrRsStTuUVwWxXyYzZ%'].map((c) => `%${c}`).join('|')} %-d %_m %^a %Ey %Od %5H é`;
    const env = { TZ: 'America/St_Johns', LC_ALL: 'C' };
    expect(await shown('2027-01-03T04:05:06Z', 'tztime', { format, timezone: env.TZ })).toBe(
      execFileSync('date', ['-d', '2027-01-03T04:05:06Z', `+${format}`], { env, encoding: 'utf8' }).trimEnd(),
    );
  });

  test('what the user wrote may be markup, and what strftime gives may not', async () => {
    const { blocks } = await start('2026-12-21T15:04:00Z', 'time', { format: '<b>%H</b>%%{F-}' });
    expect(blocks[0].text).toEqual(['<b>', { outside: '15' }, '</b>', '%', '{F-}']);
  });

  test('any format is cut into pieces that make it up again', () => {
    fc.assert(
      fc.property(soupOf('%', '%%', 'H', '-', '0', 'E'), (format) => {
        const block = configure('time', { format });
        expect(joinText(block.render(ok({ texts: block.params.formats })).text)).toBe(
          format.replaceAll('%%', '%'),
        );
      }),
      SEEDED,
    );
  });
});

describe('tztime', () => {
  test('daylight saving time starts on the dot', async () => {
    const { time, texts } = await start('2027-03-28T00:59:59Z', 'tztime', { timezone: 'Europe/Berlin' });
    await time.step(1000);
    expect(texts).toEqual(['01:59 CET', '03:00 CEST']);
  });

  test.each([
    [{ timezone: '<+03>-3', format: '<i>%time</i> %H', format_time: '%R' }, '<i>15:00</i> %H'],
    [{ timezone: 'Europe/London', hide_if_equals_localtime: true }, ''],
    [{ timezone: 'Europe/Paris', hide_if_equals_localtime: true }, '13:00 CET'],
    [{ timezone: 'Europe/Berln' }, 'Time: unknown time zone "Europe/Berln"'],
    [{ timezone: '', locale: 'xx_XX', format: '%A %Z' }, 'Monday UTC'],
  ])('%j', async (options, text) =>
    expect(await shown('2026-12-21T12:00:00Z', 'tztime', options)).toBe(text),
  );

  test.each(['UTF-8', 'ISO-8859-1'])('a locale in %s', async (charset) => {
    const folder = scratchFolder();
    execFileSync('localedef', ['-i', 'de_DE', '-f', charset, `${folder}/de_DE.${charset}`]);
    vi.stubEnv('LOCPATH', folder);
    const options = { format: '%B', locale: `de_DE.${charset}` };
    expect(await shown('2027-03-01T12:00:00Z', 'tztime', options)).toBe('März');
    expect(await shown('2027-03-01T12:00:00Z', 'time', { format: '%B' })).toBe('March');
  });

  test.each(['America/Lima', undefined])('a zone does not leak when TZ is %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    const local = () => shown('2026-12-21T12:00:00Z', 'time', { format: '%R %Z' });
    const before = await local();
    expect(await shown('2026-12-21T12:00:00Z', 'tztime', { timezone: 'Asia/Tokyo' })).toBe('21:00 JST');
    expect(execFileSync('sh', ['-c', 'echo "${TZ-unset}"'], { encoding: 'utf8' }).trim()).toBe(
      zone ?? 'unset',
    );
    expect(await local()).toBe(before);
  });
});

test.each([
  ['2026-12-21', undefined, 'SO, Afm 63, 3192'],
  ['2027-01-05', undefined, 'SO, Chs 5, 3193 - Mungday'],
  ['2028-02-29', undefined, "St. Tib's Day, 3194"],
  ['2000-02-29', '%{%d%}', "St. Tib's Day"],
  ['2028-03-01', '%A %B %e', 'Setting Orange Chaos 60th'],
  ['2028-12-31', '%B %e', 'The Aftermath 73rd'],
  ['2027-01-11', '%e%t%X', '11th\t%X'],
  ['2027-02-19', '%H', 'Chaoflux'],
])('ddate on %s as %s', async (day, format, text) => {
  expect(await shown(`${day}T12:00:00Z`, 'ddate', { format })).toBe(text);
});
