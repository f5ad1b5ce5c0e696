import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_TEXT_LENGTH } from '../../blocks/protocol-block';
import { joinText } from '../../format/text';
import { MAX_BLOCKS, MAX_LINE_LENGTH, ProtocolReader } from './protocol-reader';
import { chunker, SEEDED, soupOf } from './testing/chunks';

const START = '{"version":1}\n[\n';

function read(chunks, pauseMs = 0) {
  const reader = new ProtocolReader();
  const updates = chunks.flatMap((chunk, index) => reader.push(chunk, index * pauseMs) ?? []);
  const shown = updates.map((update) => update.fault ?? update.blocks.map(({ text }) => joinText(text)));
  return { header: reader.header, updates, shown };
}

test('every field of a block', () => {
  const fields = {
    full_text: 'E: up',
    short_text: 'up',
    color: '#00ff00',
    background: '#1c1c1c80',
    border: '#ee0000',
    border_right: 0,
    border_bottom: 3,
    min_width: 300,
    align: 'right',
    urgent: true,
    name: 'ethernet',
    instance: 'eth0',
    separator: false,
    separator_block_width: 9,
    markup: 'pango',
    _own: { nested: [1] },
  };
  expect(read([START + JSON.stringify([fields])]).updates[0].blocks).toEqual([
    {
      id: 'ethernet/eth0/1',
      name: 'ethernet',
      instance: 'eth0',
      text: [{ outside: 'E: up' }],
      shortText: [{ outside: 'up' }],
      color: '#00ff00',
      background: '#1c1c1c80',
      border: { color: '#ee0000', top: 1, right: 0, bottom: 3, left: 1 },
      minWidth: 300,
      align: 'right',
      urgent: true,
      separator: false,
      separatorBlockWidth: 9,
      unscaled: { minWidth: true, separatorBlockWidth: true },
      markup: true,
      state: 'normal',
      tinted: true,
    },
  ]);
});

test('the last line is the same in any chunking and layout', () => {
  const lines = fc.array(fc.array(soupOf('"', '\\', '[', ']', '{', '}', '\n', ',')), { minLength: 1 });
  fc.assert(
    fc.property(lines, chunker, fc.constantFrom(0, 2), (texts, cut, indent) => {
      const header = { version: 1, stop_signal: 10, cont_signal: 12, click_events: true };
      const body = texts.map((line) => line.map((full_text) => ({ full_text })));
      const result = read(cut(JSON.stringify(header, null, indent) + JSON.stringify(body, null, indent)));
      expect(result.header).toEqual({ stopSignal: 10, continueSignal: 12, clickEvents: true });
      expect(result.shown.at(-1)).toEqual(texts.at(-1));
    }),
    SEEDED,
  );
});

test.each(['plain <b> é', '{curly}', '{"no":"header"}', '[1]', '{ 5 mails'])('%s is plain text', (line) => {
  fc.assert(
    fc.property(chunker, (cut) => {
      expect(read(cut(`${line}\nolder\n${line}\r\nunfinished`)).shown.at(-1)).toEqual([line]);
    }),
    SEEDED,
  );
});

test('a command that never breaks its line is shown pause by pause', () => {
  expect(read(['12:00', '12:01'], 1000).shown).toEqual([['12:00'], ['12:01']]);
});

test('a bad line is reported, and the next good one is shown', () => {
  const { shown } = read([
    START,
    'warning: x\n',
    '[{"full_text":"open\n',
    '[{x}],\n',
    '[{"full_text":"ok"}],\n',
  ]);
  expect(shown).toEqual([
    'expected "[", not "w"',
    'a JSON string is not closed on its line',
    expect.stringContaining('JSON'),
    ['ok'],
  ]);
});

test('limits', () => {
  const endless = Array(40).fill('x'.repeat(65_536));
  expect(read([...endless, '\n']).shown.at(-1)[0]).toHaveLength(MAX_TEXT_LENGTH);
  expect(read([`${START}[{"full_text":"`, ...endless, '\n,[]']).shown).toEqual([
    `a line is over ${MAX_LINE_LENGTH} characters`,
    [],
  ]);
  expect(read([START + JSON.stringify(Array(MAX_BLOCKS + 1).fill({}))]).shown).toEqual([
    `a line has over ${MAX_BLOCKS} blocks`,
  ]);
  expect(read([`${START}${'['.repeat(100_000)}${']'.repeat(100_000)}`]).shown).toEqual([[]]);
});

test('fields of any kind give blocks with checked values and ids of their own', () => {
  const key = fc.constantFrom('full_text', 'name', 'color', 'border', 'border_top', 'min_width', 'align');
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.dictionary(key, fc.jsonValue()), fc.jsonValue())), (line) => {
      const [{ blocks }] = read([START + JSON.stringify(line)]).updates;
      expect(new Set(blocks.map(({ id }) => id)).size).toBe(blocks.length);
      for (const { color = '#000000', minWidth = 0 } of blocks) {
        expect(color).toMatch(/^#[\da-f]+$/i);
        expect(typeof minWidth === 'string' || (minWidth >= 0 && minWidth <= 10_000)).toBe(true);
      }
    }),
    SEEDED,
  );
});

test('any output gives blocks or a fault', () => {
  const output = soupOf(START, '[', ']', '{', '}', '"', '\\', ',', ':', '\n', '"full_text"', 'null');
  fc.assert(
    fc.property(output, chunker, (text, cut) => {
      expect(read(cut(text)).updates.every((update) => update.blocks ?? update.fault)).toBe(true);
    }),
    SEEDED,
  );
});
