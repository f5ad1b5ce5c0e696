import { expect, test, vi } from 'vitest';
import { follow, useDesktop } from '../desktop/testing/desktop';
import { keyboard } from '.';
import { identifyLayouts, indexOfLayout } from './layouts';

const RULES = `! model
  pc105           Greek
! layout
  gr              Greek
  us              English (US)
! variant
  polytonic       gr: Greek (polytonic)
  odd             us: Not Greek
`;

const short = (layouts) =>
  layouts?.map(({ code, variant }) => (variant ? `${code}(${variant})` : code)).join();

test.each([
  ['pc+us+inet(evdev)+ctrl(nocaps)', 1, 'us'],
  [
    'pc+us+us(dvorak):2+fr(bepo):3+inet(evdev)+level3(ralt_switch):1+level3(ralt_',
    3,
    'us,us(dvorak),fr(bepo)',
  ],
  ['pc+eu+ru(phonetic):2+inet(evdev)+group(alts_toggle):1+group(alts_toggle):2', 2, 'eu,ru(phonetic)'],
  ['pc(pc104)+macintosh_vndr/apple(alukbd)+macintosh_vndr/ch(de)+latam(basic):2', 2, 'ch(de),latam'],
  ['pc+my_own|de:2', 2, 'my_own,de'],
  ['', 2, '1,2'],
])('the symbols %s', async (symbols, count, expected) => {
  const readRules = vi.fn();
  expect(short(await identifyLayouts(symbols, Array(count).fill(''), readRules))).toBe(expected);
  expect(readRules).not.toHaveBeenCalled();
});

test.each(['mine', 'pc_us_gr_2_inet(evdev)', 'pc+us+gr(polyt'])(
  'with the symbols %s, names tell',
  async (symbols) => {
    const names = ['English (US)', 'Greek (polytonic)', 'Greek', 'Klingon'];
    expect(short(await identifyLayouts(symbols, names, async () => RULES))).toBe(
      'us,gr(polytonic),gr,Klingon',
    );
  },
);

test('a layout is found by its number, its label or its code', async () => {
  const layouts = await identifyLayouts('pc+fr(bepo)+us(intl):2+us(dvorak):3', ['', '', ''], vi.fn());
  expect(layouts.map(({ label }) => label)).toEqual(['fr', 'us-intl', 'us-dvorak']);
  expect(['1', 'us', 'us-dvorak'].map((wanted) => indexOfLayout(layouts, wanted))).toEqual([0, 1, 2]);
});

test('it follows setxkbmap, xkbcomp and real keys, and typing is no news', async () => {
  const desktop = await useDesktop({ windowManager: 'none' });
  const probe = follow(keyboard);
  const layouts = () => short(probe.shown()?.layouts);
  const current = () => probe.shown().current;
  await expect.poll(probe.shown).toEqual({
    layouts: [{ code: 'us', variant: null, label: 'us', name: 'English (US)' }],
    current: 0,
    capsLock: false,
    numLock: false,
  });

  // The first key makes the test's keyboard the one in use.
  await desktop.key('a');
  await desktop.run('setxkbmap', 'us,us,fr,us', '-variant', ',dvorak,bepo,', '-option', 'grp:sclk_toggle');
  await expect.poll(layouts).toBe('us,us(dvorak),fr(bepo),us');
  await probe.act({ to: '4' });
  await expect.poll(current).toBe(3);
  await Promise.all([probe.act({ by: 1 }), probe.act({ by: 1 })]);
  await expect.poll(current).toBe(1);
  await probe.act({ by: -2 });
  await expect.poll(current).toBe(3);
  await expect(probe.act({ to: 'de' })).rejects.toThrow(
    'there is no layout "de"; the keyboard has us-1, us-dvorak, fr, us-4',
  );

  await desktop.run('setxkbmap', 'de,no', '-variant', ',smi');
  await expect.poll(layouts).toBe('de,no(smi)');
  expect(current()).toBeLessThan(2);
  await probe.act({ to: 'de' });
  await desktop.key('66');
  await expect.poll(probe.shown).toMatchObject({ current: 0, capsLock: true });
  await desktop.key('66');
  await expect.poll(probe.shown).toMatchObject({ capsLock: false });

  await probe.read();
  probe.changed.mockClear();
  await desktop.run('xdotool', 'key', '38', '50+39', '37+40', '65');
  await probe.read();
  expect(probe.changed).not.toHaveBeenCalled();

  const keymap = `xkb_keymap { xkb_keycodes { include "evdev" }; xkb_types { include "complete" };
    xkb_compat { include "complete" };
    xkb_symbols "mine" { include "pc+gb+gr(polytonic):2+us:3" name[Group3] = "Für <mich>"; }; };`;
  await desktop.run('xkbcomp', desktop.write('mine.xkb', keymap), desktop.env.DISPLAY);
  await expect.poll(layouts).toBe('gb,gr(polytonic),Für <mich>');

  for (const { pid } of desktop.processes('Xvfb')) process.kill(pid);
  await expect.poll(probe.shown).toBe('absent');
});

test('without a display it is absent', async () => {
  vi.stubEnv('DISPLAY', undefined);
  const probe = follow(keyboard);
  expect(await probe.read()).toEqual({ status: 'absent', reason: 'DISPLAY is not set' });
  await expect(probe.act({ by: 1 })).rejects.toThrow('DISPLAY is not set');
});
